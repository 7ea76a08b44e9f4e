import type { Atom, Term } from './formula.js';
import type { Identities } from './identity.js';
import { isConstant, linear, scale } from './linear.js';
import { factorsOf } from './rewrite.js';

/** Multiplies out. Products with the same factors, in any order and grouping, are one atom. */
export function multiplyOut(a: Term, b: Term, identities: Identities): Term {
  if (isConstant(a)) return scale(b, a.constant);
  if (isConstant(b)) return scale(a, b.constant);
  const entries: [Atom, bigint][] = [];
  for (const [x, p] of a.terms) {
    for (const [y, q] of b.terms) {
      entries.push([
        identities.intern({ kind: 'product', factors: [...factorsOf(x), ...factorsOf(y)] }),
        p * q,
      ]);
    }
  }
  for (const [x, p] of a.terms) entries.push([x, p * b.constant]);
  for (const [y, q] of b.terms) entries.push([y, q * a.constant]);
  return linear(entries, a.constant * b.constant);
}
