/** Tells commands from constraints. Command words are not reserved, so it goes by what follows them. */
import type { Variable } from '../algebra/linear.js';
import type { Sort } from '../algebra/traverse.js';
import { isWord } from '../language/names.js';
import { parseFormula } from '../language/parser.js';
import type { Reader } from '../language/reader.js';
import { SyntaxFault, cover, quote } from '../language/source.js';
import { closest } from '../language/suggest.js';
import type { Expression, Name } from '../language/syntax.js';
import { RELATIONS, type Token, isSymbol } from '../language/token.js';
import type { Command } from './command.js';
import { COMMANDS, commandNamed } from './table.js';

export const DECLARATIONS = ['nat', 'int', 'bool'] as const;

export type Statement =
  | { readonly kind: 'constraint'; readonly label?: string | undefined; readonly syntax: Expression }
  | { readonly kind: (typeof DECLARATIONS)[number]; readonly names: readonly Name[] }
  | { readonly kind: 'command'; readonly command: Command; readonly given: unknown };

type SortOf = (name: Variable) => Sort | undefined;

const CONTINUES_OPERAND = new Set([...RELATIONS, ...'* / ^ div mod bmod , : and or -> <-> ≡ ∤'.split(' ')]);

function endsStatement({ kind }: Token): boolean {
  return kind === 'break' || kind === 'end';
}

/** The command that the statement at the reader is, if it is one. */
export function commandAt(reader: Reader, sortOf: SortOf): Command | undefined {
  const command = commandNamed(reader.word());
  if (!command) return undefined;
  const [word, next, after] = [reader.peek(), reader.ahead(1), reader.ahead(2)];
  if (endsStatement(next) && sortOf(word.text) === 'proposition') {
    const other = word.text === word.text.toUpperCase() ? command.name : command.name.toUpperCase();
    throw new SyntaxFault(
      `${quote(word.text)} is both a command and one of your propositions.`,
      word,
      `Write ${quote(other)} for the command, or ${quote(`(${word.text})`)} for the proposition.`,
    );
  }
  if (next.kind !== 'symbol') return command;
  if (CONTINUES_OPERAND.has(next.text))
    return command.name === 'help' && endsStatement(after) ? command : undefined;
  if (next.text !== '+' && next.text !== '-') return command;
  if (!hasRelation(reader)) return command;
  if (!command.takes || next.text === '+') return undefined;
  // `prove -x <= 0` has a sign, and `prove - x <= 0` may be a difference.
  const isSign = next.start > word.end && after.start === next.end;
  const known = sortOf(word.text) !== undefined;
  if (isSign && !known) return command;
  if (command.takes === 'term' || (known && !isSign)) return undefined;
  throw new SyntaxFault(
    `${quote(word.text)} could be the command, or a variable from which something is subtracted.`,
    cover(word, next),
    `Write ${quote(`${word.text} (-...)`)} for the command, or ${quote(`(${word.text}) - ...`)} for the variable.`,
  );
}

function hasRelation(reader: Reader): boolean {
  for (let distance = 1; !endsStatement(reader.ahead(distance)); distance++) {
    const { kind, text } = reader.ahead(distance);
    if (kind === 'symbol' && (RELATIONS.has(text) || text === '≡')) return true;
  }
  return false;
}

export function readStatement(reader: Reader, command: Command | undefined, sortOf: SortOf): Statement {
  if (command) {
    reader.next();
    const given = parseArguments(reader, command);
    return { kind: 'command', command, given };
  }
  const next = reader.ahead(1);
  const declaring = next.kind === 'name' || (endsStatement(next) && !sortOf(reader.peek().text));
  const kind = declaring ? reader.acceptWord(...DECLARATIONS) : undefined;
  if (kind) {
    const names = reader.names();
    reader.endStatement(`Write ${quote(`${kind} x, y`)}, and constraints on a line of their own.`);
    return { kind, names };
  }
  checkForeign(reader, sortOf);
  const label = reader.peek().kind === 'name' && isSymbol(next, ':') ? reader.name().name : undefined;
  if (label !== undefined) reader.next();
  const syntax = parseFormula(reader);
  reader.endStatement();
  return { kind: 'constraint', label, syntax };
}

function parseArguments(reader: Reader, command: Command): unknown {
  const usage = `Write ${quote(command.syntax)}.`;
  try {
    const given = command.parse(reader);
    reader.endStatement(usage);
    return given;
  } catch (error) {
    if (!(error instanceof SyntaxFault) || error.advice) throw error;
    const Fault = error.constructor as typeof SyntaxFault;
    throw new Fault(error.message, error.span, usage);
  }
}

const WORDS = [...COMMANDS.map(({ name }) => name), ...DECLARATIONS];

/** A misspelt command, or another language, would otherwise get a puzzling message about products. */
function checkForeign(reader: Reader, sortOf: SortOf): void {
  const [first, next] = [reader.peek(), reader.ahead(1)];
  if (
    isSymbol(first, '(') &&
    /^\((?:assert\s|(?:declare|define|set|check|get)-[a-z]+[\s)])/.test(
      reader.text.slice(first.start, first.start + 30),
    ) &&
    !sortOf(next.text)
  ) {
    throw new SyntaxFault('This looks like SMT-LIB.', cover(first, next), 'Begin the cell with `%%smtlib`.');
  }
  if (first.kind !== 'name' || first.quoted || !isWord(first.text) || sortOf(first.text)) return;
  if (first.text === 'for' && isSymbol(next, '(')) {
    throw new SyntaxFault('This looks like a C loop.', first, 'Begin the cell with `%%loops`.');
  }
  if (next.kind === 'symbol' && !['not', 'exists', 'forall', '('].includes(next.text)) return;
  const meant = closest(first.text, WORDS);
  if (isSymbol(next, '(') && (!meant || next.start === first.end)) return;
  if (meant || (endsStatement(next) && first.text.length > 2)) {
    throw new SyntaxFault(
      `There is no command ${quote(first.text)}.`,
      first,
      meant
        ? `Did you mean ${quote(meant)}?`
        : `\`help\` lists the commands. For a proposition, first declare ${quote(`bool ${first.text}`)}.`,
    );
  }
}
