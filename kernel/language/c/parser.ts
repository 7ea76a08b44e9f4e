import { checkLength } from '../limits.js';
import { assumedNames, parseAssumption } from './assumption.js';
import { Cursor } from './cursor.js';
import { tokenize } from './lexer.js';
import { preprocess } from './macros.js';
import { parseItem } from './statements.js';
import type { Program, Statement } from './syntax.js';

/** Reads C from `start` to the end of the text: a whole file, or a fragment of a function's body. */
export function parseC(text: string, start = 0): Program {
  checkLength(text);
  const tokens = tokenize(text, start);
  const assumptions = tokens
    .filter(({ kind }) => kind === 'assumption')
    .map((token) => parseAssumption(text, token));
  // The `;` that may end an assumption must not become the body of a loop or an `if`.
  const code = tokens.filter(
    (token, i) =>
      token.kind !== 'assumption' && !(token.text === ';' && tokens[i - 1]?.kind === 'assumption'),
  );
  const cursor = new Cursor(preprocess(code), assumedNames(assumptions));
  const statements: Statement[] = [];
  while (cursor.peek().kind !== 'end') statements.push(parseItem(cursor));
  return { text, statements, assumptions, functions: cursor.scopes.functions };
}
