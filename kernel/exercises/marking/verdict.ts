import type { Model } from '../../algebra/evaluate.js';
import { isInteger } from '../../algebra/rational.js';
import { freeVariables } from '../../algebra/traverse.js';
import { type System, formulasOf } from '../../omega/system.js';
import { type Finding, RIGHT } from './finding.js';
import type { Points } from './points.js';

/** Values for other names, such as a σ of the derivation, do no harm. */
export function markPoint(point: Model, system: System, points: Points): Finding {
  const sorts = freeVariables(formulasOf(system));
  const missing = system.order.filter((name) => sorts.has(name) && !point.has(name));
  if (missing.length > 0) return { kind: 'unassigned', variables: missing };
  for (const [variable, sort] of sorts) {
    const value = point.get(variable)!;
    if ((typeof value === 'boolean') !== (sort === 'proposition')) return { kind: 'wrong sort', variable };
    if (typeof value !== 'boolean' && system.domain === 'integers' && !isInteger(value))
      return { kind: 'fraction', variable };
  }
  const entry = system.entries.find(({ formula }) => !points.holdsAt(formula, point));
  return entry ? { kind: 'broken', entry, point } : RIGHT;
}

export function markUnsat(system: System, points: Points): Finding {
  return points.find(...formulasOf(system)) ? { kind: 'solvable' } : RIGHT;
}
