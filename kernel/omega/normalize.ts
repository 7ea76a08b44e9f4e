/** Tightening, the gcd test, and what follows from rows that are parallel. */
import type { Budget } from '../algebra/budget.js';
import { type Domain, FALSE } from '../algebra/formula.js';
import { lcm } from '../algebra/integer.js';
import { type Linear, combine, content, divideExactly, minus, scale } from '../algebra/linear.js';
import * as Q from '../algebra/rational.js';
import { type Row, commonFactor, isStrict, slackOf, tighten } from '../algebra/row.js';
import {
  type Entry,
  type System,
  inOrder,
  isRowEntry,
  literalOf,
  truthOf,
  withEntries,
  writtenRow,
} from './system.js';

export interface Normalization {
  readonly kind: 'normalize';
  /** The rows after division, before parallel ones are compared. */
  readonly divided: readonly Entry[];
  /** `by` is the row that makes this one needless; there is none if it is always true. */
  readonly dropped: readonly { readonly number: number; readonly by?: number }[];
  readonly changed: boolean;
  readonly system: System;
}

export function normalize(system: System, budget: Budget): Normalization {
  const divided = system.entries.map((entry) => (isRowEntry(entry) ? divide(entry, system, budget) : entry));
  const dropped: { number: number; by?: number }[] = [];
  const families = new Map<string, Parallel[]>();
  for (const entry of divided) {
    const truth = truthOf(entry.formula);
    if (truth) dropped.push({ number: entry.number });
    if (truth !== undefined || !isRowEntry(entry)) continue;
    const parallel = asParallel(entry, system);
    if (!families.has(parallel.direction)) families.set(parallel.direction, []);
    families.get(parallel.direction)!.push(parallel);
  }
  const derived = oppositeLiterals(divided);
  for (const family of families.values()) derived.push(...compareParallel(family, system, dropped));
  // A contradiction that stands already is not derived again.
  const refuted = system.entries.some(({ formula }) => truthOf(formula) === false);
  const news = derived.filter(({ formula }) => !refuted || truthOf(formula) !== false);
  const added = news.map((entry, index) => ({ ...entry, number: system.lastNumber + index + 1 }));
  const gone = new Set(dropped.map(({ number }) => number));
  for (const { origin } of added)
    if (origin.rule === 'meeting') origin.numbers.forEach((number) => gone.add(number));
  const changed = gone.size + added.length > 0 || divided.some((entry, i) => entry !== system.entries[i]);
  const entries = [...divided.filter(({ number }) => !gone.has(number)), ...added];
  return { kind: 'normalize', divided, dropped, changed, system: withEntries(system, entries) };
}

/** The row divided by its gcd: for an inequality over the integers with rounding, otherwise exactly. */
export function divide(entry: Entry<Row>, system: System, budget: Budget): Entry {
  const { formula, number } = entry;
  const slack = slackOf(formula);
  budget.tick(slack.terms.size + 1);
  const divisor = divisorOf(slack, system.domain);
  if (divisor <= 1n) return entry;
  const rounded = slack.constant % divisor !== 0n;
  if (rounded && formula.relation === '=')
    return { ...entry, formula: FALSE, origin: { rule: 'gcd', number, divisor } };
  const reduced = rounded ? tighten(slack) : divideExactly(slack, divisor);
  return {
    ...entry,
    formula: writtenRow(
      formula.relation.startsWith('<') ? scale(reduced, -1n) : reduced,
      formula.relation,
      system,
    ),
    origin: { rule: 'tightening', parent: { number, multiplier: 1n }, divisor, rounded },
  };
}

function divisorOf(slack: Linear, domain: Domain): bigint {
  return domain === 'integers' || slack.terms.size === 0 ? content(slack) : commonFactor(slack);
}

/** A row seen as a limit on the value of its direction, a form with coprime coefficients. */
interface Parallel {
  readonly entry: Entry<Row>;
  readonly direction: string;
  readonly limit: Q.Rational;
  /** The slack is `factor·(direction − limit)`: a positive factor makes an inequality a lower limit. */
  readonly factor: bigint;
}

function asParallel(entry: Entry<Row>, system: System): Parallel {
  const slack = inOrder(slackOf(entry.formula), system);
  const factor = content(slack) * ([...slack.terms.values()][0]! < 0n ? -1n : 1n);
  const direction = JSON.stringify(Array.from(slack.terms, ([x, a]) => [x, (a / factor).toString(16)]));
  return { entry, direction, limit: Q.rational(-slack.constant, factor), factor };
}

type Unnumbered = Omit<Entry, 'number'>;

/** Keeps the tightest limit on each side; then the two clash, meet in an equation, or leave room. */
function compareParallel(
  family: readonly Parallel[],
  system: System,
  dropped: { number: number; by?: number }[],
): Unnumbered[] {
  const isEquation = ({ entry }: Parallel): boolean => entry.formula.relation === '=';
  const rank = (parallel: Parallel): number =>
    isStrict(parallel.entry.formula) ? 2 : isEquation(parallel) ? 1 : 0;
  const tightest = (side: number): Parallel | undefined =>
    family
      .filter((parallel) => isEquation(parallel) || parallel.factor > 0n === side > 0)
      .sort((a, b) => side * Q.compare(b.limit, a.limit) || rank(b) - rank(a))[0];
  const [lower, upper] = [tightest(1), tightest(-1)];
  const overlap = lower && upper ? Q.compare(upper.limit, lower.limit) : 1;
  if (overlap < 0 || (overlap === 0 && (rank(lower!) === 2 || rank(upper!) === 2)))
    return [clash(lower!, upper!, system)];
  for (const parallel of family) {
    const by = (parallel.factor > 0n ? lower : upper)!;
    if (parallel !== lower && parallel !== upper)
      dropped.push({ number: parallel.entry.number, by: by.entry.number });
  }
  if (overlap > 0 || lower === upper) return [];
  const { formula, label, number } = lower!.entry;
  const equation = writtenRow(minus(formula.left, formula.right), '=', system);
  return [
    {
      formula: equation,
      label: label ?? upper!.entry.label,
      origin: { rule: 'meeting', numbers: [number, upper!.entry.number] },
    },
  ];
}

/** The sum in which the direction cancels, and a false statement about numbers is left. */
function clash(lower: Parallel, upper: Parallel, system: System): Unnumbered {
  const common = lcm(lower.factor, upper.factor);
  const multipliers = [common / lower.factor, -common / upper.factor];
  const entries = [lower.entry, upper.entry];
  const sum = combine(entries.map((entry, i) => [multipliers[i]!, slackOf(entry.formula)] as const));
  return {
    formula: writtenRow(sum, entries.some(({ formula }) => isStrict(formula)) ? '>' : '>=', system),
    origin: {
      rule: 'combination',
      parents: entries.map(({ number }, i) => ({ number, multiplier: multipliers[i]! })),
      margin: 0n,
    },
  };
}

function oppositeLiterals(entries: readonly Entry[]): Unnumbered[] {
  const seen = new Map<string, number>();
  for (const { formula, number } of entries) {
    const literal = literalOf(formula);
    if (!literal) continue;
    const opposite = seen.get(`${!literal[1]} ${literal[0]}`);
    if (opposite !== undefined)
      return [{ formula: FALSE, origin: { rule: 'opposition', numbers: [opposite, number] } }];
    seen.set(`${literal[1]} ${literal[0]}`, number);
  }
  return [];
}
