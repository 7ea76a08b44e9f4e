/** Polygons whose elimination is not exact, one kind for each way in which the Omega test can end. */
import type { Level, Part } from '../exercise.js';
import type { Random } from '../random.js';
import { type Draft, firstAccepted, rowOf, times } from './draft.js';
import {
  type Form,
  areSkew,
  boundsOn,
  contentOf,
  holdsAtOrigin,
  isExact,
  largestNumber,
  rangeOf,
  shadowOf,
  through,
  widthOf,
} from './forms.js';

type Ending = 'real' | 'dark' | 'grey-sat' | 'grey-unsat';

const SIZES = {
  1: { rows: 3, cases: 2, coefficient: 5, number: 99 },
  2: { rows: 4, cases: 4, coefficient: 7, number: 150 },
  3: { rows: 5, cases: 6, coefficient: 9, number: 250 },
} as const;
type Size = (typeof SIZES)[Level];

const SHADES = {
  real: ['real'],
  dark: ['real', 'dark'],
  'grey-sat': ['real', 'dark', 'grey'],
  'grey-unsat': ['real', 'dark', 'grey'],
} as const;

/** The positions of the variable that is eliminated and of the one that stays. */
const [GONE, KEPT] = [0, 1];
const ORIGIN = [0, 0];

export function inexact(ending: Ending): (random: Random, level: Level) => Draft {
  return (random, level) => {
    const forms = firstAccepted(() => {
      const slopes = firstAccepted(() => drawSlopes(random, SIZES[level]));
      // Not every shape can end in every way, so each gets only so many tries.
      for (let attempt = 0; attempt < 30; attempt++) {
        const placed = place(random, slopes, ending === 'dark' ? 9 : 4);
        if (endingOf(placed, SIZES[level]) === ending) return placed;
      }
      return undefined;
    });
    const variables = ['x', 'y'];
    const swapped = random.coin();
    const variable = swapped ? 'y' : 'x';
    const rows = random
      .shuffled(forms)
      .map(({ coefficients, offset }) => ({
        coefficients: swapped ? coefficients.toReversed() : coefficients,
        offset,
      }))
      .map((form) => rowOf(form, '>=', variables));
    const shadows = SHADES[ending].map((kind): Part => ({ kind, variable }));
    return { rows, variables, variable, parts: [...shadows, { kind: 'verdict' }] };
  };
}

/** Coprime coefficients and no parallel rows: normalizing changes nothing, so it cannot change the kind. */
function drawSlopes(random: Random, size: Size): Form[] | undefined {
  const lowerCount = Math.floor((size.rows + random.between(0, 1)) / 2);
  const slopes = times(size.rows, (index) =>
    firstAccepted(() => {
      const b = random.between(2, size.coefficient) * (index < lowerCount ? 1 : -1);
      const coefficients = [b, random.signed(1, size.coefficient)];
      return contentOf(coefficients) === 1 ? { coefficients, offset: 0 } : undefined;
    }),
  );
  if (caseCount(slopes) !== size.cases || !areSkew(slopes)) return undefined;
  // The other variable must be no short cut.
  if (isExact(slopes, KEPT)) return undefined;
  return rangeOf(shadowOf(slopes, GONE, 'real'), KEPT, ORIGIN).every(Number.isFinite) ? slopes : undefined;
}

function caseCount(forms: readonly Form[]): number {
  const { lower, upper } = boundsOn(forms, GONE);
  const m = Math.max(...upper.map(({ coefficients }) => -coefficients[GONE]!));
  return lower
    .map(({ coefficients }) => coefficients[GONE]!)
    .reduce((count, b) => count + Math.floor((m * b - m - b) / m) + 1, 0);
}

/** Lays the rows round a point in quarters, each at most `room` away from it. */
function place(random: Random, slopes: readonly Form[], room: number): Form[] {
  const centre = times(2, () => random.between(-24, 24) / 4);
  return slopes.map(({ coefficients }) => ({
    coefficients,
    offset: Math.ceil(through(coefficients, centre, random.between(0, room)).offset),
  }));
}

function endingOf(forms: readonly Form[], size: Size): Ending | undefined {
  const [real, dark] = [shadowOf(forms, GONE, 'real'), shadowOf(forms, GONE, 'dark')];
  const range = rangeOf(real, KEPT, ORIGIN);
  const [realWidth, darkWidth] = [widthOf(range), widthOf(rangeOf(dark, KEPT, ORIGIN))];
  if (realWidth > 6 || holdsAtOrigin(forms) || largestNumber([...real, ...dark]) > size.number)
    return undefined;
  if (realWidth <= 0) return range[0] < range[1] ? 'real' : undefined;
  // The real shadow must not pass for the dark one.
  if (darkWidth > 0) return darkWidth < realWidth ? 'dark' : undefined;
  const solutions = times(realWidth, (index) => Math.ceil(range[0]) + index)
    .map((y) => Math.max(0, widthOf(rangeOf(forms, GONE, [0, y]))))
    .reduce((total, count) => total + count);
  return solutions === 0 ? 'grey-unsat' : solutions === 1 ? 'grey-sat' : undefined;
}
