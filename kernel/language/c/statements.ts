import { InputError, type Span, SyntaxFault } from '../source.js';
import { type Cursor, isIdentifier } from './cursor.js';
import { atDeclaration, parseDeclaration } from './declarations.js';
import { parseExpression } from './expressions.js';
import type { For, Statement } from './syntax.js';

const MAX_LOOP_DEPTH = 16;

const HEADER = 'Write the header as `for (i = 0; i < n; i++)`.';
const UNCOUNTED = 'has no counter, so its iterations cannot be described by inequalities.';
const AS_FOR = 'Write it as a `for` loop, or keep only the `for` loops inside it.';

const REFUSED: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['while', [`A \`while\` loop ${UNCOUNTED}`, AS_FOR]],
  ['do', [`A \`do\` loop ${UNCOUNTED}`, AS_FOR]],
  ['goto', ['`goto` is not supported: it hides the order in which statements run.', 'Use `for` and `if`.']],
  ['switch', ['`switch` is not supported.', 'Write it with `if` and `else`.']],
]);

/** A statement or a declaration. */
export function parseItem(cursor: Cursor): Statement {
  return atDeclaration(cursor) ? parseDeclaration(cursor, () => parseBlock(cursor)) : parseStatement(cursor);
}

function parseBlock(cursor: Cursor): Statement[] {
  const open = cursor.next();
  const statements: Statement[] = [];
  cursor.scopes.open();
  while (!cursor.accept('}')) {
    if (cursor.peek().kind === 'end') throw new SyntaxFault('This `{` is never closed.', open);
    statements.push(parseItem(cursor));
  }
  cursor.scopes.close();
  return statements;
}

function parseStatement(cursor: Cursor): Statement {
  let label: string | undefined;
  while (isIdentifier(cursor.peek()) && cursor.peek(1).text === ':') {
    label = cursor.next().text;
    cursor.next();
  }
  const start = cursor.peek();
  const refusal = REFUSED.get(start.text);
  if (refusal) throw new InputError(refusal[0], start, refusal[1]);
  if (cursor.accept(';')) return { kind: 'block', statements: [], ...cursor.since(start) };
  if (start.text === 'break' || start.text === 'continue' || start.text === 'return') {
    if (start.text !== 'return' && cursor.scopes.loops === 0) {
      throw new SyntaxFault(`This \`${start.text}\` is not inside a loop.`, start);
    }
    cursor.next();
    const value = start.text === 'return' && !cursor.at(';') ? parseExpression(cursor) : undefined;
    cursor.expect(';');
    return { kind: start.text, value, ...cursor.since(start) };
  }
  if (start.text !== '{' && start.text !== 'if' && start.text !== 'for') {
    const expression = parseExpression(cursor);
    cursor.expect(';');
    return { kind: 'expression', expression, label, ...cursor.since(start) };
  }
  cursor.descend();
  const statement: Statement =
    start.text === '{'
      ? { kind: 'block', statements: parseBlock(cursor), ...cursor.since(start) }
      : (start.text === 'if' ? parseIf : parseFor)(cursor);
  cursor.ascend();
  return statement;
}

function parseIf(cursor: Cursor): Statement {
  const start = cursor.next();
  cursor.expect('(');
  const test = parseExpression(cursor);
  cursor.expect(')');
  const span = cursor.since(start);
  const consequent = parseStatement(cursor);
  const alternative = cursor.accept('else') ? parseStatement(cursor) : undefined;
  return { kind: 'if', test, consequent, alternative, ...span };
}

function parseFor(cursor: Cursor): For {
  const { scopes } = cursor;
  const start = cursor.next();
  if (scopes.loops >= MAX_LOOP_DEPTH)
    throw new InputError('Loops are nested deeper than the limit of 16.', start);
  if (!cursor.accept('(')) throw cursor.unexpected('`(`', HEADER);
  const assumed = new Map(cursor.assumed.map((name) => [name, scopes.variable(name)]));
  scopes.open();
  const { counter, first } = parseStart(cursor);
  if (cursor.at(';')) throw cursor.unexpected('a condition that ends the loop', HEADER);
  const test = parseExpression(cursor);
  cursor.expect(';');
  if (cursor.at(')')) throw cursor.unexpected('a step', HEADER);
  const update = parseExpression(cursor);
  cursor.expect(')');
  const span = cursor.since(start);
  if (cursor.at(';')) {
    throw new InputError(
      'This `;` is the whole body of the loop, so what follows is outside it.',
      cursor.peek(),
      'Remove it, or write `{}` for an empty body.',
    );
  }
  scopes.loops += 1;
  const body = parseStatement(cursor);
  scopes.loops -= 1;
  scopes.close();
  return { kind: 'for', line: start.line, assumed, counter, first, test, update, body, ...span };
}

/** `i = 0;` or `int i = 0;` */
function parseStart(cursor: Cursor): Pick<For, 'counter' | 'first'> {
  const refusal = (span: Span): InputError =>
    new InputError('A loop must begin by setting one counter, and nothing else.', span, HEADER);
  if (atDeclaration(cursor)) {
    const declaration = parseDeclaration(cursor, () => []);
    const [only, other] = declaration.kind === 'declaration' ? declaration.declarators : [];
    if (!only?.initializer || other) throw refusal(declaration);
    return { counter: only.name, first: only.initializer };
  }
  if (cursor.at(';')) throw refusal(cursor.peek());
  const start = parseExpression(cursor);
  if (start.kind !== 'assignment' || start.operator || start.target.kind !== 'name') throw refusal(start);
  cursor.expect(';');
  return { counter: start.target, first: start.value };
}
