/** Back-substitution: from a solution of a derived system to one of the systems above it. */
import { type Model, type Value, valueAt } from '../algebra/evaluate.js';
import type { Domain } from '../algebra/formula.js';
import type { Variable } from '../algebra/linear.js';
import * as Q from '../algebra/rational.js';
import type { Elimination, NumberedBound } from './elimination.js';
import type { Substitution } from './equation.js';
import { type Step, carries } from './step.js';

export interface End {
  readonly value: Q.Rational;
  readonly strict: boolean;
}

/** One line of a back-substitution: a value that an equation gives, or one picked from a range. */
export type Assignment = { readonly variable: Variable; readonly value: Q.Rational } & (
  { readonly by: Substitution } | { readonly from?: End | undefined; readonly to?: End | undefined }
);

export interface Solution {
  readonly model: Model;
  readonly route: readonly Assignment[];
}

function tightest(bounds: readonly NumberedBound[], model: Model, side: number): End | undefined {
  return bounds
    .map(({ limit, coefficient, strict }) => ({
      value: Q.divide(valueAt(limit, model), Q.rational(coefficient)),
      strict,
    }))
    .sort((a, b) => side * Q.compare(b.value, a.value) || Number(b.strict) - Number(a.strict))[0];
}

/** The integer nearest 0 in the range. Over the rationals, where there may be none, the midpoint. */
function pick(from: End | undefined, to: End | undefined, domain: Domain): Q.Rational {
  const least = from && (from.strict ? Q.floor(from.value) + 1n : Q.ceil(from.value));
  const most = to && (to.strict ? Q.ceil(to.value) - 1n : Q.floor(to.value));
  if (least !== undefined && most !== undefined && least > most) {
    if (domain === 'integers') throw new Error('A point of an exact or dark shadow has no integer above it');
    return Q.divide(Q.add(from!.value, to!.value), Q.rational(2n));
  }
  return Q.rational(least !== undefined && least > 0n ? least : most !== undefined && most < 0n ? most : 0n);
}

/** Extends a solution by values for the variables that the forms hold, and then for x. */
function extend(
  { model, route }: Solution,
  needed: Iterable<Variable>,
  assign: (model: Model) => Assignment,
): Solution {
  // A variable that vanished from the system along with x is free to be anything.
  const free = [...new Set(needed)]
    .filter((name) => !model.has(name))
    .map((variable) => ({ variable, value: Q.ZERO }));
  const assignments = [...free, assign(model)];
  const values = assignments.map(({ variable, value }): [Variable, Value] => [variable, value]);
  return { model: new Map([...model, ...values]), route: [...route, ...assignments] };
}

export function chooseValue(
  solution: Solution,
  { variable, lower, upper }: Elimination,
  domain: Domain,
): Solution {
  return extend(
    solution,
    [...lower, ...upper].flatMap(({ limit }) => [...limit.terms.keys()]),
    (model) => {
      const [from, to] = [tightest(lower, model, 1), tightest(upper, model, -1)];
      return { variable, value: pick(from, to, domain), from, to };
    },
  );
}

/** The step must carry `sat`. */
export function liftStep(solution: Solution, step: Step): Solution {
  if (step.kind === 'real' || step.kind === 'dark')
    return chooseValue(solution, step.elimination, step.system.domain);
  if (step.kind !== 'substitute') return solution;
  return extend(solution, step.value.terms.keys(), (model) => ({
    variable: step.variable,
    value: Q.divide(valueAt(step.value, model), Q.rational(step.denominator)),
    by: step,
  }));
}

/** Lifts through all the steps, last first, unless one of them does not carry solutions upwards. */
export function lift(solution: Solution, steps: readonly Step[]): Solution | undefined {
  return steps.every((step) => carries(step, 'sat')) ? steps.reduceRight(liftStep, solution) : undefined;
}
