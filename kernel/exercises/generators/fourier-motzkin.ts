/** Systems in which every elimination is exact. Half of them have a solution. */
import type { Level } from '../exercise.js';
import type { Random } from '../random.js';
import { type Draft, firstAccepted, rowOf, times } from './draft.js';
import {
  type Form,
  areSkew,
  boundsOn,
  contentOf,
  hasConstantRow,
  holdsAtOrigin,
  isExact,
  largestNumber,
  rangeOf,
  shadowOf,
  through,
  tightened,
  widthOf,
} from './forms.js';

/** `bounds` on the two sides of x, and then the `pairs` of bounds on y, if there is a z. */
const SIZES = {
  1: { variables: ['x', 'y'], bounds: [2, 1], pairs: 0 },
  2: { variables: ['x', 'y', 'z'], bounds: [2, 2], pairs: 4 },
  3: { variables: ['x', 'y', 'z'], bounds: [3, 2], pairs: 6 },
} as const;
type Size = (typeof SIZES)[Level];

export function fourierMotzkin(random: Random, level: Level): Draft {
  const size = SIZES[level];
  const solvable = random.coin();
  const forms = firstAccepted(() => {
    const slopes = firstAccepted(() => drawSlopes(random, size));
    const centre = size.variables.map(() => random.between(-5, 5));
    const placed = slopes.map(({ coefficients }) => through(coefficients, centre, random.between(-1, 2)));
    const last = lastShadow(placed, size)!;
    const width = widthOf(lastRange(last));
    const fits = solvable ? width >= 1 && width <= 4 : width >= -1 && width <= 0;
    return fits && !holdsAtOrigin(placed) && largestNumber([...placed, ...last]) <= 99 ? placed : undefined;
  });
  return {
    rows: random.shuffled(forms).map((form) => rowOf(form, '>=', size.variables)),
    variables: size.variables,
    variable: 'x',
    parts: [{ kind: 'real', variable: 'x' }, { kind: 'verdict' }],
  };
}

/** x has the coefficient 1 on one side. One row does not hold x, and must be carried over. */
function drawSlopes(random: Random, size: Size): Form[] | undefined {
  const side = random.signed(1, 1);
  const ofX = [
    ...times(size.bounds[0], () => side),
    ...times(size.bounds[1], () => -side * random.between(1, 2)),
    0,
  ];
  const reach = size.variables.length === 2 ? 4 : 2;
  const slopes = ofX.map((a) =>
    firstAccepted(() => {
      const coefficients = [a, ...size.variables.slice(1).map(() => random.between(-reach, reach))];
      return contentOf(coefficients) === 1 ? { coefficients, offset: 0 } : undefined;
    }),
  );
  const last = areSkew(slopes) && lastShadow(slopes, size);
  return last && lastRange(last).every(Number.isFinite) ? slopes : undefined;
}

/** The rows in the last variable alone, if the way there is exact and as long as the level says. */
function lastShadow(forms: readonly Form[], size: Size): Form[] | undefined {
  const first = shadowOf(forms, 0, 'real').map(tightened);
  if (hasConstantRow(first)) return undefined;
  if (size.variables.length === 2) return first;
  const { lower, upper } = boundsOn(first, 1);
  const fits = lower.length * upper.length === size.pairs && isExact(first, 1) && areSkew(first);
  return fits ? shadowOf(first, 1, 'real') : undefined;
}

function lastRange(last: readonly Form[]): [number, number] {
  const origin = last[0]!.coefficients.map(() => 0);
  return rangeOf(last, origin.length - 1, origin);
}
