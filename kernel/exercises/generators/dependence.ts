/**
 * Does a later round of the outer loop read an element that an earlier one wrote? In half of the problems it
 * does. The subscripts always pass the gcd test, so the bounds decide.
 */
import { constant, monomial } from '../../algebra/linear.js';
import { row } from '../../algebra/row.js';
import type { Level } from '../exercise.js';
import type { Random } from '../random.js';
import { type Draft, firstAccepted, linearOf, times } from './draft.js';
import { balancedSteps } from './equations.js';
import { type Form, contentOf, valueOf } from './forms.js';

const SIZES = {
  1: { counters: ['i'], steps: 1, coefficient: 7, rounds: 12 },
  2: { counters: ['i'], steps: 2, coefficient: 13, rounds: 20 },
  3: { counters: ['i', 'j'], steps: 2, coefficient: 7, rounds: 9 },
} as const;

/** One loop, and the subscripts of the array's dimension that belongs to it. */
interface Dimension {
  readonly from: number;
  readonly to: number;
  readonly written: Form;
  readonly read: Form;
}

export function dependence(random: Random, level: Level): Draft {
  const { counters, steps, coefficient, rounds } = SIZES[level];
  const dependent = random.coin();
  const dimensions = firstAccepted(() => {
    const drawn = counters.map(() =>
      firstAccepted(() => drawDimension(random, coefficient, rounds, steps / counters.length)),
    );
    const [outer, ...inner] = drawn.map(meetings);
    const forward = outer!.filter(([first, second]) => first < second);
    const count = inner.reduce((product, { length }) => product * length, forward.length);
    return (dependent ? count >= 1 && count <= 2 : count === 0) ? drawn : undefined;
  });
  const copies = counters.map((counter) => [`${counter}1`, `${counter}2`] as const);
  const bounds = dimensions.flatMap(({ from, to }, depth) =>
    copies[depth]!.flatMap((name) => [
      row(monomial(name), '>=', constant(BigInt(from))),
      row(monomial(name), '<=', constant(BigInt(to))),
    ]),
  );
  const subscripts = dimensions.map(({ written, read }, depth) =>
    row(linearOf(written, [copies[depth]![0]]), '=', linearOf(read, [copies[depth]![1]])),
  );
  const [outer] = dimensions;
  return {
    rows: [...bounds, row(monomial('i1'), '<', monomial('i2')), ...subscripts],
    variables: copies.flat(),
    variable: outer!.written.coefficients[0]! < outer!.read.coefficients[0]! ? 'i1' : 'i2',
    parts: [{ kind: 'general' }, { kind: 'verdict' }],
    nest: {
      loops: dimensions.map(({ from, to }, depth) => ({
        counter: counters[depth]!,
        from: BigInt(from),
        to: BigInt(to),
      })),
      written: dimensions.map(({ written }, depth) => linearOf(written, [counters[depth]!])),
      read: dimensions.map(({ read }, depth) => linearOf(read, [counters[depth]!])),
    },
  };
}

function drawDimension(
  random: Random,
  coefficient: number,
  rounds: number,
  steps: number,
): Dimension | undefined {
  const from = random.between(0, 5);
  const to = from + random.between(5, rounds);
  const subscript = (): Form => ({
    coefficients: [random.between(2, coefficient)],
    offset: random.between(0, 20),
  });
  const [written, read] = [subscript(), subscript()];
  const coefficients = [written.coefficients[0]!, -read.coefficients[0]!];
  const equation = { coefficients, offset: written.offset - read.offset };
  const fits =
    equation.offset !== 0 && contentOf(coefficients) === 1 && balancedSteps([equation], 99) === steps;
  return fits ? { from, to, written, read } : undefined;
}

/** The values of the counter at which an element is written, and at which the same one is read. */
function meetings({ from, to, written, read }: Dimension): (readonly [number, number])[] {
  const values = times(to - from + 1, (index) => from + index);
  return values.flatMap((first) =>
    values
      .filter((second) => valueOf(written, [first]) === valueOf(read, [second]))
      .map((second) => [first, second] as const),
  );
}
