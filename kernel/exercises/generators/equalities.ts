/** Solvable equations without a unit coefficient. */
import type { Level } from '../exercise.js';
import type { Random } from '../random.js';
import { type Draft, firstAccepted, rowOf, times } from './draft.js';
import { balancedSteps } from './equations.js';
import { contentOf, through } from './forms.js';

const SIZES = {
  1: { variables: ['x', 'y'], equations: 1, steps: 1, coefficient: 19 },
  2: { variables: ['x', 'y', 'z'], equations: 1, steps: 2, coefficient: 19 },
  3: { variables: ['x', 'y', 'z'], equations: 2, steps: 2, coefficient: 13 },
} as const;

export function equalities(random: Random, level: Level): Draft {
  const { variables, equations, steps, coefficient } = SIZES[level];
  const forms = firstAccepted(() => {
    const solution = variables.map(() => random.signed(2, 12));
    const drawn = times(equations, () =>
      through(
        variables.map(() => random.signed(2, coefficient)),
        solution,
        0,
      ),
    );
    // If a coefficient divided the constant, a solution could be read off.
    const fits = drawn.every(
      ({ coefficients, offset }) =>
        contentOf(coefficients) === 1 && coefficients.every((a) => offset % a !== 0),
    );
    return fits && balancedSteps(drawn, 99) === steps ? drawn : undefined;
  });
  const sizes = forms.flatMap(({ coefficients }) => coefficients.map(Math.abs));
  return {
    rows: forms.map((form) => rowOf(form, '=', variables)),
    variables,
    variable: variables[sizes.indexOf(Math.min(...sizes)) % variables.length]!,
    parts: [{ kind: 'general' }, { kind: 'verdict' }],
  };
}
