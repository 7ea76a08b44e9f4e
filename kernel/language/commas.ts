/** A comma parts two constraints, or lists variables as in `0 <= x, y <= 9`. Where it could do either, we ask. */
import type { Relation } from '../algebra/formula.js';
import type { Reader } from './reader.js';
import { SyntaxFault, cover, quote } from './source.js';
import { type Expression, isConstantSyntax } from './syntax.js';
import { CLOSERS, RELATIONS, type Token, isSymbol } from './token.js';

/** Refuses `0,75` and `1,000`, with the reader at the comma. */
export function checkDecimalComma(reader: Reader): void {
  const [before, after] = [reader.ahead(-1), reader.ahead(1)];
  if (before.kind !== 'number' || after.kind !== 'number' || after.start !== before.end + 1) return;
  const span = cover(before, after);
  const grouped = after.text.length === 3 ? ` or ${quote(`${before.text}_${after.text}`)}` : '';
  throw new SyntaxFault(
    `The comma in ${quote(reader.source(span))} could be part of a number, or part two things.`,
    span,
    `Write ${quote(`${before.text}.${after.text}`)}${grouped} for one number, or put a space after the comma.`,
  );
}

function direction(relation: string): 'up' | 'down' | undefined {
  return relation.startsWith('<') ? 'up' : relation.startsWith('>') ? 'down' : undefined;
}

function isRelation(token: Token): boolean {
  return token.kind === 'symbol' && RELATIONS.has(token.text);
}

const AFTER_FORMULA = new Set([',', 'and', 'or', '->', '<->', 'then', 'else', ...CLOSERS]);

/** How many `, name` follow, each name standing bare. */
function bareNamesAhead(reader: Reader): number {
  for (let count = 0; ; count++) {
    const [comma, name, after] = [
      reader.ahead(2 * count),
      reader.ahead(2 * count + 1),
      reader.ahead(2 * count + 2),
    ];
    const ended =
      after.kind === 'break' ||
      after.kind === 'end' ||
      (after.kind === 'symbol' && AFTER_FORMULA.has(after.text));
    if (!isSymbol(comma, ',') || name.kind !== 'name' || reader.isProposition(name.text)) return count;
    if (!ended && !isRelation(after)) return count;
  }
}

interface Preceding {
  readonly left: readonly Expression[];
  readonly relation: Relation;
}

/** The names that share `first`'s place in a chain, itself included. */
export function readNameList(reader: Reader, first: Expression, preceding?: Preceding): Expression[] {
  if (first.kind !== 'name' || !reader.at(',') || reader.isProposition(first.name)) return [first];
  const count = bareNamesAhead(reader);
  if (count === 0) return [first];
  const continues = isRelation(reader.ahead(2 * count));
  if (preceding ? continues && !listsBetween(reader, first.name, count, preceding) : !continues)
    return [first];
  const names: Expression[] = [first];
  while (names.length <= count && reader.accept(',')) names.push(reader.name());
  return names;
}

/** Whether names with a relation on either side are one list, or the end of one constraint and the start of another. */
function listsBetween(reader: Reader, first: string, count: number, { left, relation }: Preceding): boolean {
  const [last, following] = [reader.ahead(2 * count - 1), reader.ahead(2 * count)];
  if (direction(relation) === undefined || (count === 1 && last.text === first)) return false;
  const sameWay = direction(relation) === direction(following.text);
  if (!sameWay && (count === 1 || !left.every(isConstantSyntax))) return false;
  const oneLine = !/[\n\r]/.test(reader.source(cover(reader.ahead(-1), last)));
  if (sameWay && oneLine && left.every(isConstantSyntax)) return true;
  const [a, b, c] = [reader.source(left.at(-1)!), reader.source(reader.ahead(-1)), reader.source(last)];
  const [before, after] = [`${a} ${relation}`, `${following.text} ...`];
  throw new SyntaxFault(
    `This comma could part two constraints, or list ${b} and ${c} with both bounds on each.`,
    reader.peek(),
    `Write \`${before} ${b} and ${c} ${after}\`, or \`${before} ${b} ${after} and ${before} ${c} ${after}\`.`,
  );
}
