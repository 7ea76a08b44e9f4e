/** The three shadows of one pair of bounds, `β ≤ b·x` and `c·x ≤ γ`. */
import { abs, floorDiv } from '../algebra/integer.js';
import {
  type Linear,
  type Variable,
  coefficientOf,
  combine,
  scale,
  shift,
  without,
} from '../algebra/linear.js';

/** `limit ≤ coefficient·x` or `coefficient·x ≤ limit`, with a positive coefficient. */
export interface Bound {
  readonly side: 'lower' | 'upper';
  readonly coefficient: bigint;
  readonly limit: Linear;
}

/** `slack ≥ 0` solved for a multiple of x, which must occur in it. */
export function boundOn(x: Variable, slack: Linear): Bound {
  const a = coefficientOf(slack, x);
  const rest = without(slack, x);
  return { side: a > 0n ? 'lower' : 'upper', coefficient: abs(a), limit: a > 0n ? scale(rest, -1n) : rest };
}

/** `b·γ − c·β`. The real shadow asks that it be at least 0: the bounds do not cross. */
export function gap(lower: Bound, upper: Bound): Linear {
  return combine([
    [lower.coefficient, upper.limit],
    [-upper.coefficient, lower.limit],
  ]);
}

/** `(b−1)(c−1)`. The dark shadow asks for a gap this wide, which is sure to hold an integer x. */
export function darkMargin(b: bigint, c: bigint): bigint {
  return (b - 1n) * (c - 1n);
}

/** The form that the dark shadow says is at least 0. */
export function darkGap(lower: Bound, upper: Bound): Linear {
  return shift(gap(lower, upper), -darkMargin(lower.coefficient, upper.coefficient));
}

/**
 * A solution outside the dark shadow has `b·x = β + i` for some lower bound, with
 * `0 ≤ i ≤ ⌊(m·b − m − b)/m⌋` and m the largest upper coefficient. This is the number of those i.
 */
export function greyWidth(b: bigint, m: bigint): bigint {
  return floorDiv(m * b - m - b, m) + 1n;
}
