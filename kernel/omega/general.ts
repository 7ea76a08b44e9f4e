/** The solutions of a system's equations in closed form. */
import type { Budget } from '../algebra/budget.js';
import {
  type Linear,
  type Variable,
  coefficientOf,
  combine,
  divideExactly,
  monomial,
  without,
} from '../algebra/linear.js';
import { gcd } from '../algebra/integer.js';
import { commonFactor } from '../algebra/row.js';
import { choosePivot } from './choose.js';
import { type Substitution, equationsOf, substitute } from './equation.js';
import { contradictionIn } from './inspect.js';
import { linearize } from './linearize.js';
import { divide, normalize } from './normalize.js';
import { type Entry, type System, inOrder, withEntries } from './system.js';

export interface Solved {
  readonly variable: Variable;
  readonly value: Linear;
  readonly denominator: bigint;
}

export interface GeneralSolution {
  /** The given variables that the equations determine. The others are parameters themselves. */
  readonly solved: readonly Solved[];
  /** What the other constraints say about the parameters. */
  readonly conditions: System;
}

function compose({ variable, value, denominator }: Solved, step: Substitution): Solved {
  const numerator = combine([
    [step.denominator, without(value, step.variable)],
    [coefficientOf(value, step.variable), step.value],
  ]);
  const whole = denominator * step.denominator;
  const zero = numerator.terms.size === 0 && numerator.constant === 0n;
  const common = zero ? whole : gcd(commonFactor(numerator), whole);
  return { variable, value: divideExactly(numerator, common), denominator: whole / common };
}

/** `undefined` if the equations have no solution. */
export function generalSolution(given: System, budget: Budget): GeneralSolution | undefined {
  let system = linearize(given, budget).system;
  let solved: Solved[] = [];
  for (;;) {
    const before = system;
    const divided = new Map<Entry, Entry>(
      equationsOf(before).map((entry) => [entry, divide(entry, before, budget)]),
    );
    system = withEntries(
      before,
      before.entries.map((entry) => divided.get(entry) ?? entry),
    );
    if (contradictionIn(system)) return undefined;
    const pivot = choosePivot(system);
    if (!pivot) break;
    const step = substitute(system, pivot.equation, pivot.variable, budget);
    if (given.order.includes(step.variable))
      solved.push({ variable: step.variable, value: monomial(step.variable), denominator: 1n });
    budget.tick(solved.length * (step.value.terms.size + 1));
    solved = solved.map((each) => compose(each, step));
    system = step.system;
  }
  const byName = new Map(
    solved.map((each) => [each.variable, { ...each, value: inOrder(each.value, system) }]),
  );
  return {
    solved: given.order.flatMap((name) => byName.get(name) ?? []),
    conditions: normalize(system, budget).system,
  };
}
