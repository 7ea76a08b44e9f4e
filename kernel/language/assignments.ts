/** A point as people write it: `x = 1, y = -2`, `x = y = 0`, `(x, y) = (1, -2)`, and `p, not q` or `p = true`. */
import { checkDecimalComma } from './commas.js';
import { parseTerm } from './parser.js';
import type { Reader } from './reader.js';
import { SyntaxFault } from './source.js';
import type { Expression, Name } from './syntax.js';
import { isSymbol } from './token.js';

export interface Assignment {
  readonly name: Name;
  readonly value: Expression | boolean;
}

export function readAssignments(reader: Reader): Assignment[] {
  if (reader.atStatementEnd()) return [];
  if (reader.at('(') && isSymbol(reader.ahead(2), ',')) return readTuple(reader);
  const assignments: Assignment[] = [];
  do {
    for (const assignment of readOne(reader)) assignments.push(assignment);
    if (reader.at(',')) checkDecimalComma(reader);
  } while (reader.accept(',') || reader.accept('and'));
  reader.endStatement('Give one solution, as in `x = 1, y = 2`.');
  return assignments;
}

function readOne(reader: Reader): Assignment[] {
  if (reader.accept('not')) return [{ name: reader.name(), value: false }];
  if (reader.peek().kind !== 'name')
    throw reader.unexpected('a variable', 'Name each value, as in `x = 1, y = 2`.');
  const names = [reader.name()];
  if (!reader.at('=') && reader.isProposition(names[0]!.name)) return [{ name: names[0]!, value: true }];
  reader.expect('=', 'Give each variable a value, as in `x = 1, y = 2`.');
  while (reader.peek().kind === 'name' && isSymbol(reader.ahead(1), '=')) {
    names.push(reader.name());
    reader.next();
  }
  const value = readValue(reader);
  return names.map((name) => ({ name, value }));
}

function readValue(reader: Reader): Expression | boolean {
  return reader.accept('true') || (!reader.accept('false') && parseTerm(reader));
}

function readTuple(reader: Reader): Assignment[] {
  reader.expect('(');
  const names = reader.names();
  for (const symbol of [')', '=']) reader.expect(symbol);
  const first = reader.peek();
  reader.expect('(');
  const values = [readValue(reader)];
  while (reader.accept(',')) values.push(readValue(reader));
  reader.expect(')');
  if (values.length !== names.length)
    throw new SyntaxFault(
      `There must be ${names.length} values, one for each variable.`,
      reader.since(first),
    );
  return names.map((name, index) => ({ name, value: values[index]! }));
}
