/** Solvable systems in which every row has a common factor, and every inequality needs rounding. */
import type { Level } from '../exercise.js';
import type { Random } from '../random.js';
import { type Draft, firstAccepted, rowOf, times } from './draft.js';
import { type Form, areSkew, contentOf, largestNumber, negated, through } from './forms.js';

/** How many rows stand alone, and how many pairs have one needless row or meet in an equation. */
const SIZES = {
  1: { variables: ['x', 'y'], single: 3, equations: 0, dominated: 0, meeting: 0 },
  2: { variables: ['x', 'y', 'z'], single: 2, equations: 1, dominated: 1, meeting: 0 },
  3: { variables: ['x', 'y', 'z'], single: 2, equations: 1, dominated: 1, meeting: 1 },
} as const;

export function tighten(random: Random, level: Level): Draft {
  const { variables, ...size } = SIZES[level];
  const rows = firstAccepted(() => {
    const solution = variables.map(() => random.between(-4, 4));
    const slopes: Form[] = [];
    const direction = (slack: number): Form => {
      const coefficients = firstAccepted(() => {
        const drawn = variables.map(() => random.between(-4, 4));
        return contentOf(drawn) === 1 ? drawn : undefined;
      });
      slopes.push(through(coefficients, solution, slack));
      return slopes.at(-1)!;
    };
    const inequalities = [
      ...times(size.single, () => [direction(random.between(0, 3))]),
      ...times(size.dominated, () => direction(random.between(0, 3))).map((form) => [
        form,
        { ...form, offset: form.offset + random.between(1, 2) },
      ]),
      ...times(size.meeting, () => direction(0)).map((form) => [form, negated(form)]),
    ]
      .flat()
      .map((form) => inflate(random, form, true));
    const equations = times(size.equations, () => inflate(random, direction(0), false));
    const written = inequalities.map((form) => rowOf(form, '>=', variables));
    // Rounding goes both ways, and on both sides of 0.
    const varied =
      new Set(written.map(({ relation }) => relation)).size > 1 &&
      new Set(written.map(({ right }) => right.constant > 0n)).size > 1;
    const holdsAll = variables.every((_, x) =>
      inequalities.some(({ coefficients }) => coefficients[x] !== 0),
    );
    if (!varied || !holdsAll || !areSkew(slopes) || largestNumber([...inequalities, ...equations]) > 99)
      return undefined;
    return [...written, ...equations.map((form) => rowOf(form, '=', variables))];
  });
  return { rows: random.shuffled(rows), variables, variable: 'x', parts: [{ kind: 'normalize' }] };
}

/** A row that normalizes to the form. */
function inflate(random: Random, { coefficients, offset }: Form, rounded: boolean): Form {
  const g = random.between(2, 7);
  return {
    coefficients: coefficients.map((a) => g * a),
    offset: g * offset + (rounded ? random.between(1, g - 1) : 0),
  };
}
