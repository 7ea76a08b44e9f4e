/** Marks a general solution: a family of points, given by parameters. */
import { type Formula, and, conjuncts, not } from '../../algebra/formula.js';
import { abs } from '../../algebra/integer.js';
import { type Linear, type Variable, divideExactly } from '../../algebra/linear.js';
import { type Row, commonFactor, isRow, slackOf } from '../../algebra/row.js';
import { freeVariables } from '../../algebra/traverse.js';
import { equationsOf } from '../../omega/equation.js';
import { generalSolution } from '../../omega/general.js';
import { type Entry, type System, formulasOf } from '../../omega/system.js';
import { type Finding, RIGHT } from './finding.js';
import { type Points, restricted } from './points.js';
import { isBareFalse } from './rows.js';

interface Family {
  /** Each gives one variable, and together they give a point for all values of the other names. */
  readonly definitions: readonly Row[];
  readonly conditions: readonly Formula[];
  /** The names that are not the problem's. */
  readonly parameters: readonly Variable[];
}

/**
 * The definitions alone must solve the equations, so that no equation can be handed back as a condition. With
 * the conditions they must give exactly the solutions.
 */
export function markFamily(answer: Formula, system: System, points: Points): Finding {
  const equations = equationsOf(system);
  // Only where the equations themselves end in a contradiction is there no family to write.
  if (isBareFalse(answer, system)) return generalSolution(system, points.budget) ? { kind: 'bare' } : RIGHT;
  const family = familyOf(answer, system);
  const bare = { ...family, conditions: [] };
  const escape = firstEscape(bare, equations, system, points);
  if (escape) {
    const row = family.conditions.find((each) => isRow(each) && each.relation === '=');
    return row || family.definitions.length === 0 ? { kind: 'unsolved', row } : escape;
  }
  // Any family can be made empty by a condition, so here the definitions have to show the work.
  if (equations.length > 0 && !points.find(...formulasOf(system))) {
    const missed = firstMissed(bare, equations, system, points);
    if (missed) return missed;
  }
  const { entries } = system;
  return (
    firstEscape(family, entries, system, points) ?? firstMissed(family, entries, system, points) ?? RIGHT
  );
}

function familyOf(answer: Formula, system: System): Family {
  const own = new Set(system.order);
  let body = answer;
  while (body.kind === 'exists' && !body.variables.some((name) => own.has(name))) body = body.body;
  const uses = new Map<Variable, readonly Variable[]>();
  const reaches = (from: Variable, to: Variable, seen = new Set<Variable>()): boolean =>
    from === to ||
    (!seen.has(from) && (uses.get(from) ?? []).some((next) => reaches(next, to, seen.add(from))));
  const definitions: Row[] = [];
  const conditions: Formula[] = [];
  for (const part of conjuncts(body)) {
    const row = isRow(part) && part.relation === '=' ? part : undefined;
    const names = row ? [...slackOf(row).terms.keys()] : [];
    const defined = (row ? solvedFor(row, own, system) : []).find(
      (x) => !uses.has(x) && !names.some((other) => other !== x && reaches(other, x)),
    );
    if (defined === undefined) conditions.push(part);
    else {
      definitions.push(row!);
      uses.set(
        defined,
        names.filter((other) => other !== defined),
      );
    }
  }
  return {
    definitions,
    conditions,
    parameters: [...freeVariables([body]).keys()].filter((name) => !own.has(name)),
  };
}

/** The problem's variables that stand alone on a side, or alone among parameters, and need no division. */
function solvedFor(row: Row, own: ReadonlySet<Variable>, { domain }: System): Variable[] {
  const { terms } = divideExactly(slackOf(row), commonFactor(slackOf(row)));
  const variables = [...terms.keys()].filter((name) => own.has(name));
  const alone = (side: Linear): Variable[] =>
    side.terms.size === 1 && side.constant === 0n ? [...side.terms.keys()] : [];
  return (variables.length === 1 ? variables : [...alone(row.left), ...alone(row.right)]).filter(
    (x) => variables.includes(x) && (domain === 'rationals' || abs(terms.get(x)!) === 1n),
  );
}

/** A member of the family that breaks one of the entries. */
function firstEscape(
  family: Family,
  entries: readonly Entry[],
  system: System,
  points: Points,
): Finding | undefined {
  for (const entry of entries) {
    const point = points.find(...family.definitions, ...family.conditions, not(entry.formula));
    if (!point) continue;
    return {
      kind: 'not a solution',
      entry,
      parameters: restricted(point, family.parameters),
      point: restricted(point, system.order),
    };
  }
  return undefined;
}

/** A solution of the entries that is no member of the family. */
function firstMissed(
  family: Family,
  entries: readonly Entry[],
  system: System,
  points: Points,
): Finding | undefined {
  const body = and([...family.definitions, ...family.conditions]);
  const member: Formula =
    family.parameters.length > 0 ? { kind: 'exists', variables: family.parameters, body } : body;
  const point = points.find(...entries.map(({ formula }) => formula), not(member));
  if (!point) return undefined;
  // Someone who has found no solution is not told one.
  return points.find(body)
    ? { kind: 'missed solution', point: restricted(point, system.order) }
    : { kind: 'empty family' };
}
