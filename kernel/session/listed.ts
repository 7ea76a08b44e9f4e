/** Cases that were listed but not entered belong in a view of the derivation too. */
import { caseOf, casesAt, countOf } from '../omega/cases.js';
import { type Derivation, enter, exists, record } from '../omega/derivation.js';
import { SHOWN_CASES } from '../render/steps/cases.js';
import type { Context } from './command.js';
import { derivationOf } from './problem.js';
import { oracleOf } from './verdicts.js';

export function withListedCases({ problem, state, budget }: Context): Derivation {
  const derivation = derivationOf(problem);
  const { listing: cursor } = problem;
  if (!cursor || !exists(derivation.root, cursor.path)) return derivation;
  let { root } = derivation;
  const cases = casesAt({ root, cursor });
  if (countOf(cases) > SHOWN_CASES) return derivation;
  for (let index = 1n; index <= countOf(cases); index++) {
    const step = caseOf(cases, index);
    const entered = enter({ root, cursor }, step);
    const verdict = state.settings.verdicts ? oracleOf(budget)(step.system) : undefined;
    ({ root } = verdict ? record(entered, verdict) : entered);
  }
  return { ...derivation, root };
}
