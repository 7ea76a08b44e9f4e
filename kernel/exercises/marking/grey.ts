import { type Formula, and, comparison, conjuncts, or } from '../../algebra/formula.js';
import { type Linear, constant, content, scale } from '../../algebra/linear.js';
import { type Row, isRow, slackOf } from '../../algebra/row.js';
import { type NumberedBound, eliminationOf } from '../../omega/elimination.js';
import { type Band, type Grey, greyOf } from '../../omega/grey.js';
import { type System, truthOf } from '../../omega/system.js';
import type { ShadowClaim } from '../claim.js';
import { type Finding, RIGHT } from './finding.js';
import { directionOf } from './halves.js';
import { type Points, restricted } from './points.js';

/**
 * Equations are compared as planes: a case counts even if no integer point lies on it, or a student could not
 * be one case short. Any other spelling, such as a range for each bound, must have the same points as the cases.
 */
export function markCases({ formula, variable }: ShadowClaim, system: System, points: Points): Finding {
  const grey = greyOf(eliminationOf(system, variable), false);
  const bands = grey.elimination.exact ? [] : grey.bands.filter(({ width }) => width > 0n);
  const cases = disjuncts(formula).filter((each) => truthOf(each) !== false);
  if (bands.length === 0) return cases.length === 0 ? RIGHT : { kind: 'no cases' };
  if (cases.length === 0) return { kind: 'bare' };
  if (cases.every(isEquation)) return markPlanes(cases, bands, grey);
  if (conjuncts(formula).every(isEquation)) return { kind: 'cases joined' };
  const truth = or(bands.map(rangeOf));
  if (!points.find(truth)) return { kind: 'cases differ' };
  const witness = points.difference(formula, truth);
  return witness
    ? { kind: 'cases differ', witness: { ...witness, point: restricted(witness.point, system.order) } }
    : RIGHT;
}

/** A band's cases as `0 ≤ b·x − β ≤ width − 1`. */
export function rangeOf({ bound, width }: Band): Formula {
  const slack = slackOf(bound.entry.formula);
  return and([comparison(slack, '>=', constant(0n)), comparison(slack, '<=', constant(width - 1n))]);
}

function disjuncts(formula: Formula): Formula[] {
  return formula.kind === 'or' ? formula.operands.flatMap(disjuncts) : [formula];
}

function isEquation(formula: Formula): formula is Row {
  return isRow(formula) && formula.relation === '=' && truthOf(formula) === undefined;
}

/** The i for which the equation says that the bound has a slack of i. */
function offsetFrom({ entry }: NumberedBound, equation: Row): bigint | undefined {
  const slack = slackOf(entry.formula);
  const sides: Linear[] = [slackOf(equation), scale(slackOf(equation), -1n)];
  const side = sides.find((each) => directionOf(each) === directionOf(slack));
  if (!side) return undefined;
  const scaled = side.constant * content(slack);
  return scaled % content(side) === 0n ? slack.constant - scaled / content(side) : undefined;
}

function markPlanes(equations: readonly Row[], bands: readonly Band[], grey: Grey): Finding {
  const offsets = bands.map(({ bound }) => equations.map((equation) => offsetFrom(bound, equation)));
  const isWithin = (offset: bigint | undefined, { width }: Band): offset is bigint =>
    offset !== undefined && offset >= 0n && offset < width;
  const listed = bands.map((band, k) => new Set(offsets[k]!.filter((offset) => isWithin(offset, band))));
  const late = bands.find(
    ({ width }, k) =>
      !listed[k]!.has(0n) &&
      BigInt(listed[k]!.size) === width - 1n &&
      (width > 1n || offsets[k]!.includes(1n)),
  );
  if (late) return { kind: 'from one', number: late.bound.entry.number };

  const stray = equations.findIndex((_, n) => !bands.some((band, k) => isWithin(offsets[k]![n], band)));
  if (stray >= 0) {
    const row = equations[stray]!;
    if (grey.bands.some(({ bound, width }) => offsetFrom(bound, row) === width))
      return { kind: 'one too many', row };
    const isUpper = grey.elimination.upper.some((bound) => offsetFrom(bound, row) === 0n);
    return { kind: isUpper ? 'upper bound' : 'not a case', row };
  }
  for (const [k, { bound, width }] of bands.entries()) {
    const missing = width - BigInt(listed[k]!.size);
    if (missing === 0n) continue;
    const kind = missing === width ? 'missed bound' : missing === 1n ? 'one short' : 'missed cases';
    return { kind, number: bound.entry.number };
  }
  return RIGHT;
}
