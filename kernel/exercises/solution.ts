/** The right answer to each part of a task. */
import type { Budget } from '../algebra/budget.js';
import { FALSE, type Formula, and, or } from '../algebra/formula.js';
import { type Variable, monomial } from '../algebra/linear.js';
import { row } from '../algebra/row.js';
import { eliminationOf, shadow } from '../omega/elimination.js';
import { generalSolution } from '../omega/general.js';
import { greyCase, greyOf } from '../omega/grey.js';
import { linearize } from '../omega/linearize.js';
import { normalize } from '../omega/normalize.js';
import { READABLE } from '../omega/strategy.js';
import { type System, formulasOf } from '../omega/system.js';
import type { Claim } from './claim.js';
import type { Part } from './exercise.js';
import { rangeOf } from './marking/grey.js';
import { Points, restricted } from './marking/points.js';

export function rightAnswer(part: Part, problem: System, budget: Budget): Claim {
  const { system } = linearize(problem, budget);
  switch (part.kind) {
    case 'verdict': {
      const model = new Points(problem.domain, budget).find(...formulasOf(problem));
      return model ? { kind: 'sat', model: restricted(model, problem.order) } : { kind: 'unsat' };
    }
    case 'normalize':
      return { kind: part.kind, formula: and(formulasOf(normalize(system, budget).system)) };
    case 'general':
      return { kind: part.kind, formula: family(problem, budget) };
    case 'grey':
      return { ...part, formula: cases(system, part.variable) };
    default: {
      const cast = shadow(system, eliminationOf(system, part.variable), part.kind, budget);
      return { ...part, formula: and(formulasOf(cast.system)) };
    }
  }
}

function family(problem: System, budget: Budget): Formula {
  const general = generalSolution(problem, budget);
  if (!general) return FALSE;
  const definitions = general.solved.map(({ variable, value, denominator }) =>
    row(monomial(variable, denominator), '=', value),
  );
  return and([...definitions, ...formulasOf(general.conditions)]);
}

function cases(system: System, x: Variable): Formula {
  const grey = greyOf(eliminationOf(system, x), false);
  if (grey.elimination.exact) return FALSE;
  if (grey.count > READABLE.cases) return or(grey.bands.filter(({ width }) => width > 0n).map(rangeOf));
  return or(
    Array.from(
      { length: Number(grey.count) },
      (_, index) => greyCase(system, grey, BigInt(index + 1)).equation.formula,
    ),
  );
}
