import { isWord } from './names.js';
import type { Reader } from './reader.js';
import { SyntaxFault, cover, quote } from './source.js';
import { FUNCTIONS } from './syntax.js';
import { isSymbol } from './token.js';

/**
 * `2x`, `a b` and `x(y + 1)` are products. `1 000`, `sqrt(x)`, `f(x)` and `proove x` would read as products
 * too, but nobody means that. The reader stands between the two factors.
 */
export function checkJuxtaposition(reader: Reader): void {
  const [left, right] = [reader.ahead(-1), reader.peek()];
  if (left.kind === 'number' && right.kind === 'name') return;
  const [a, b] = [reader.source(left), reader.source(right)];
  const span = cover(left, right);
  if (left.kind === 'name' && isSymbol(right, '(') && (isWord(left.text) || isSymbol(reader.ahead(2), ')'))) {
    throw new SyntaxFault(
      `There is no function ${quote(a)}.`,
      left,
      `The functions are ${FUNCTIONS.join(', ')}. For a product write ${quote(`${a}*(...)`)}.`,
    );
  }
  const mixedNumber =
    left.kind === 'number' && isSymbol(right, '\\frac') && reader.ahead(2).kind === 'number';
  const words =
    left.kind === 'name' &&
    (isWord(left.text) || (right.kind === 'name' && isWord(right.text) && !isSymbol(reader.ahead(1), '(')));
  if (right.kind === 'number' || mixedNumber || words) {
    throw new SyntaxFault(
      `An operator is missing between ${quote(a)} and ${quote(b)}.`,
      span,
      left.kind === 'number' && right.kind === 'number'
        ? `For one number write ${quote(`${a}_${b}`)}; for a product, ${quote(`${a}*${b}`)}.`
        : `For a product write ${quote(`${a}*${b}`)}. Part two constraints with a comma.`,
    );
  }
}
