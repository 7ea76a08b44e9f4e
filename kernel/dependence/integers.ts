/** C's integer operators on affine values. Whatever cannot be said exactly becomes opaque, with its cause. */
import { valueAt } from '../algebra/evaluate.js';
import { type Formula, type Operation, type Term, comparison } from '../algebra/formula.js';
import { Identities } from '../algebra/identity.js';
import { abs, sign } from '../algebra/integer.js';
import { constant, isConstant, minus, monomial, plus, scale } from '../algebra/linear.js';
import { childrenOf } from '../algebra/traverse.js';
import type { Sort } from '../language/c/syntax.js';
import type { Cause } from './nest.js';

export interface Affine {
  readonly term: Term;
  readonly unsigned: boolean;
  /** The size of the term, written out. Substituting one variable after another could double it each time. */
  readonly weight: number;
}

interface Opaque {
  readonly cause: Cause;
}

export type Value = Affine | Opaque;

export const MAX_WEIGHT = 500;
const LARGEST = 1n << 256n;

export const NOT_AFFINE: Value = { cause: { kind: 'form' } };
const WRAPS: Opaque = { cause: { kind: 'wrap' } };

export function isAffine(value: Value): value is Affine {
  return 'term' in value;
}

export function affine(term: Term, unsigned = false, weight = 1): Value {
  const largest = [...term.terms.values()].map(abs).reduce((a, b) => (a > b ? a : b), 0n);
  if (weight > MAX_WEIGHT || largest > LARGEST || abs(term.constant) > LARGEST)
    return { cause: { kind: 'length' } };
  // Overflow of an unsigned number is legal, and a hash with its large numbers relies on it.
  if (unsigned && (largest >= 1n << 16n || abs(term.constant) >= 1n << 31n)) return WRAPS;
  if (unsigned && isConstant(term) && term.constant < 0n) return WRAPS;
  return { term, unsigned, weight: isConstant(term) ? 0 : weight };
}

export class Integers {
  readonly identities = new Identities();

  /** `follows` says whether a formula holds wherever the current place is reached. */
  constructor(private readonly follows: (formula: Formula) => boolean) {}

  /** The operands as C sees them, which is as we do unless a negative one is taken for unsigned. */
  exact(operands: readonly Value[]): readonly Affine[] | Opaque {
    if (!operands.every(isAffine)) return operands.find((operand) => 'cause' in operand)!;
    const wraps =
      operands.some(({ unsigned }) => unsigned) && !operands.every(({ term }) => this.isNatural(term));
    return wraps ? WRAPS : operands;
  }

  convert(value: Value, sort: Sort): Value {
    if (!isAffine(value)) return value;
    if (sort === 'other') return NOT_AFFINE;
    if (sort === 'narrow')
      return isConstant(value.term) && [0n, 1n].includes(value.term.constant) ? value : WRAPS;
    if (value.unsigned && !this.isNatural(value.term)) return WRAPS;
    return affine(value.term, sort === 'unsigned', value.weight);
  }

  binary(left: Value, operator: string, right: Value): Value {
    if (!isAffine(left)) return left;
    if (!isAffine(right)) return right;
    const result = (term: Term): Value =>
      affine(term, left.unsigned || right.unsigned, left.weight + right.weight);
    if (operator === '+') return result(plus(left.term, right.term));
    if (operator === '-') return result(minus(left.term, right.term));
    if (operator === '*' && isConstant(left.term)) return result(scale(right.term, left.term.constant));
    if (!isConstant(right.term)) return NOT_AFFINE;
    const k = right.term.constant;
    if (operator === '*') return result(scale(left.term, k));
    if ((operator === '/' || operator === '%') && k !== 0n) {
      return this.build([left, right], () => this.truncated(operator, left.term, k), 3);
    }
    if (operator === '<<' && k >= 0n && k < 64n)
      return affine(scale(left.term, 1n << k), left.unsigned, left.weight);
    if (operator === '>>' && k >= 0n && k < 64n) {
      return this.build([left], () => this.atom({ kind: 'div', argument: left.term, divisor: 1n << k }));
    }
    if (operator === '&' && k >= 0n && (k & (k + 1n)) === 0n) {
      return this.build([left, right], () =>
        this.atom({ kind: 'mod', argument: left.term, divisor: k + 1n }),
      );
    }
    return NOT_AFFINE;
  }

  call(kind: 'min' | 'max' | 'abs', operands: readonly Value[]): Value {
    return this.build(operands, (terms) =>
      this.atom(kind === 'abs' ? { kind, argument: terms[0]! } : { kind, operands: terms }),
    );
  }

  /** `test ? a : b`. The usual macros for `min` and `max` come out as those. */
  choose(test: Formula, weight: number, consequent: Value, alternative: Value): Value {
    const chosen = this.build([consequent, alternative], ([a, b]) => {
      if (test.kind === 'constant') return test.value ? a! : b!;
      if (test.kind === 'comparison' && /[<>]/.test(test.relation)) {
        const [left, right, first, second] = [test.left, test.right, a!, b!].map((t) =>
          this.identities.termKey(t),
        );
        if ((left === first && right === second) || (left === second && right === first)) {
          const kind = test.relation.startsWith('<') === (left === first) ? 'min' : 'max';
          return this.atom({ kind, operands: [a!, b!] });
        }
      }
      return this.atom({ kind: 'if', condition: test, consequent: a!, alternative: b! });
    });
    return isAffine(chosen) ? affine(chosen.term, chosen.unsigned, chosen.weight + weight) : chosen;
  }

  /** C rounds a quotient towards zero, and `div` rounds it down. They agree unless the dividend is negative. */
  private truncated(operator: '/' | '%', dividend: Term, divisor: bigint): Term {
    const kind = operator === '/' ? 'div' : 'mod';
    const of = (argument: Term, factor: bigint): Term =>
      scale(
        this.atom({ kind, argument, divisor: abs(divisor) }),
        kind === 'div' ? factor * sign(divisor) : factor,
      );
    if (this.isNatural(dividend)) return of(dividend, 1n);
    const alternative = of(scale(dividend, -1n), -1n);
    if (isConstant(dividend)) return alternative;
    const condition = comparison(dividend, '>=', constant(0n));
    return this.atom({ kind: 'if', condition, consequent: of(dividend, 1n), alternative });
  }

  private build(operands: readonly Value[], make: (terms: readonly Term[]) => Term, copies = 1): Value {
    const exact = this.exact(operands);
    if ('cause' in exact) return exact;
    const weight = exact.reduce((total, operand) => total + copies * operand.weight, 1);
    return affine(
      make(exact.map(({ term }) => term)),
      exact.some(({ unsigned }) => unsigned),
      weight,
    );
  }

  private atom(operation: Operation): Term {
    const term = monomial(this.identities.intern(operation));
    return childrenOf(operation).length > 0 ? term : constant(valueAt(term, new Map()).numerator);
  }

  private isNatural(term: Term): boolean {
    return isConstant(term) ? term.constant >= 0n : this.follows(comparison(term, '>=', constant(0n)));
  }
}
