import { collect, single } from '../linear/form.js';
import { type Int, add, floorDiv, multiply, negate, subtract } from '../linear/int.js';
import { Conflict, type Reason } from '../linear/reason.js';
import { type Strip, equation, limit, shifted, tightened } from '../linear/strip.js';
import { type Vector, addMultiple, reduceBasis, splitKernel } from './basis.js';
import { type Context, type Outcome, type Polyhedron, type Solve, origin } from './context.js';
import { Relaxed } from './relaxed.js';

const NODES_PER_VARIABLE = 100;

/**
 * Decides any polyhedron, after Lenstra. Each basis vector lists what a step along it adds to every strip's form,
 * and then to every variable.
 *
 * The strips whose forms are bounded make a polytope in the directions that they see. Along the other directions
 * all remaining strips open up at once, so over any integer point of the polytope there is room for a unit cube.
 * The polytope is searched in a basis that is reduced with each strip scaled to the same width: in that basis it
 * is either round, and holds a point near its middle, or thin in the last coordinate, and has few slices.
 */
export function searchLattice(relaxed: Relaxed, context: Context, solve: Solve): Outcome {
  const { budget } = context;
  const { size, strips } = relaxed.polyhedron;
  const widths = strips.map((_, i) => widthOf(relaxed, i));
  const bounded = strips.flatMap((_, i) => (widths[i] === undefined ? [] : [i]));
  const open = strips.flatMap((_, i) => (widths[i] === undefined ? [i] : []));

  budget.tick(size * (size + strips.length));
  const standard = origin(size).map((_, x) => origin(strips.length + size).with(strips.length + x, 1));
  strips.forEach(({ form }, i) =>
    form.variables.forEach((x, k) => (standard[x]![i] = form.coefficients[k]!)),
  );
  const { across, kernel } = splitKernel(standard, bounded, budget);

  const point = origin(strips.length + size);
  const within = (basis: Vector[], rows: number[]): Polyhedron => ({
    size: basis.length,
    strips: rows.map((i) => restated(strips[i]!, i, basis, point)),
  });
  const widest = widths.reduce<Int>((a, b) => (b !== undefined && b > a ? b : a), 1);
  const weights = point.map((_, i) =>
    widths[i] === undefined ? 0 : floorDiv(multiply(widest, 4), widths[i]),
  );
  reduceBasis(across, weights, budget);
  const inside = searchPolytope(within(across, bounded), context, solve);
  if (inside instanceof Conflict) return inside;
  inside.forEach((steps, j) => addMultiple(point, steps, across[j]!, budget));

  // Only for the sake of small values: the rest of the way starts as near to the origin as it can.
  const euclidean = point.map((_, i) => Number(i >= strips.length));
  if (kernel.length > 0) reduceBasis(kernel, euclidean, budget, point);
  if (open.length > 0) {
    const rest = new Relaxed(within(kernel, open), budget);
    (rest.rounded() ?? rest.cube()!).forEach((steps, j) => addMultiple(point, steps, kernel[j]!, budget));
  }
  return point.slice(strips.length);
}

/** How many values a strip's form can take, at least 1, or `undefined` if they are infinitely many. */
function widthOf(relaxed: Relaxed, i: number): Int | undefined {
  const { lower, upper } = relaxed.polyhedron.strips[i]!;
  const greatest = relaxed.extreme(relaxed.slacks[i]!, true);
  if (greatest === undefined) return undefined;
  const least = lower && !upper ? lower.value : relaxed.extreme(relaxed.slacks[i]!, false);
  if (least === undefined) return undefined;
  return greatest < least ? 1 : add(subtract(greatest, least), 1);
}

/** The i-th strip in the coordinates of a basis, measured from a point. */
function restated(strip: Strip, i: number, basis: readonly Vector[], from: Vector): Strip {
  const form = collect(
    basis.map((_, j) => j),
    basis.map((vector) => vector[i]!),
  );
  return tightened(shifted(strip, form, negate(from[i]!)));
}

function searchPolytope(polytope: Polyhedron, context: Context, solve: Solve): Outcome {
  const { budget, tactics } = context;
  if (polytope.size === 0) return [];
  const relaxed = new Relaxed(polytope, budget);
  return (
    relaxed.conflict ??
    (tactics.cube ? relaxed.cube() : undefined) ??
    (tactics.branching ? relaxed.branch(NODES_PER_VARIABLE * polytope.size) : undefined) ??
    searchSlices(relaxed, context, solve)
  );
}

/** Tries each value of the last coordinate, from the middle outwards. A slice has its own shape and basis. */
function searchSlices(relaxed: Relaxed, context: Context, solve: Solve): Outcome {
  const { size, strips } = relaxed.polyhedron;
  const x = size - 1;
  const least = relaxed.extreme(x, false)!;
  const greatest = relaxed.extreme(x, true)!;
  const reasons = [beyond(relaxed, x, true, subtract(least, 1)), beyond(relaxed, x, false, add(greatest, 1))];
  const middle = floorDiv(add(least, greatest), 2);
  for (let offset = 0; ; offset = offset > 0 ? -offset : 1 - offset) {
    const value = add(middle, offset);
    if (value < least || value > greatest) return new Conflict(reasons);
    const outcome = solve({ size, strips: [...strips, equation(single(x), value)] }, context);
    if (!(outcome instanceof Conflict)) return outcome;
    reasons.push(outcome.reason);
  }
}

/** Why no rational point has x at or past this value. */
function beyond({ simplex }: Relaxed, x: number, isUpper: boolean, value: Int): Reason {
  const mark = simplex.bounds.mark();
  const conflict = simplex.restrict(x, isUpper, limit(value)) ?? simplex.check()!;
  simplex.bounds.undo(mark);
  return conflict.reason;
}
