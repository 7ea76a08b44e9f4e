import type { Budget } from '../../algebra/budget.js';
import type { Problem } from '../problem.js';
import { Search } from '../quantifiers/search.js';
import { Workspace } from '../quantifiers/workspace.js';

/**
 * The indices, in order, of constraints that are unsat together and of which none can be dropped; `undefined`
 * if the problem is sat. Halving finds k constraints among n with about `k·log(n)` decisions, and favours
 * early ones.
 */
export function minimalCore({ constraints, domain }: Problem, budget: Budget): number[] | undefined {
  const clash = (indices: readonly number[]): boolean => {
    const chosen = indices.map((index) => constraints[index]!);
    return !new Search(chosen, new Workspace(domain, budget)).find();
  };
  /** What `given`, which is sat, needs of the candidates to be unsat, as it is with them all. */
  const needed = (given: readonly number[], candidates: readonly number[]): number[] => {
    if (candidates.length === 1) return [...candidates];
    const early = candidates.slice(0, candidates.length >> 1);
    const late = candidates.slice(early.length);
    if (clash([...given, ...early])) return needed(given, early);
    const fromLate = needed([...given, ...early], late);
    return clash([...given, ...fromLate])
      ? fromLate
      : [...needed([...given, ...fromLate], early), ...fromLate];
  };
  const all = constraints.map((_, index) => index);
  return clash(all) ? needed([], all) : undefined;
}
