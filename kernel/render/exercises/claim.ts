import type { Model } from '../../algebra/evaluate.js';
import { conjuncts } from '../../algebra/formula.js';
import { toText } from '../../algebra/rational.js';
import type { Claim } from '../../exercises/claim.js';
import { spell } from '../../language/names.js';
import { type Line, joined, line } from '../document.js';
import { formulaText } from '../formula.js';
import * as M from '../math.js';
import { answerHead, partName } from './task.js';

/** The `answer` that makes this claim. */
export function claimText(claim: Claim): string {
  if (claim.kind === 'unsat') return 'answer unsat';
  if (claim.kind === 'sat') {
    const values = Array.from(
      claim.model,
      ([name, value]) => `${spell(name)} = ${typeof value === 'boolean' ? value : toText(value)}`,
    );
    return `answer sat ${values.join(', ')}`.trimEnd();
  }
  const parts = conjuncts(claim.formula);
  // Between rows that end and begin with a bare name, a comma could also list variables.
  const isPlain = parts.every(
    (part) => part.kind === 'comparison' && (part.relation === '=' || part.right.terms.size === 0),
  );
  return `${answerHead(claim)} ${isPlain ? parts.map(formulaText).join(', ') : formulaText(claim.formula)}`;
}

/** The claim as a key to the answers shows it. */
export function claimLine(claim: Claim): Line {
  if (claim.kind === 'unsat') return ['There is no solution.'];
  const values = (model: Model): M.Math[] =>
    Array.from(model, ([name, value]) => M.join(M.variable(name), '=', M.value(value)));
  if (claim.kind === 'sat') return line`One solution: ${joined(values(claim.model), ', ')}.`;
  const { formula } = claim;
  const parts =
    formula.kind === 'or'
      ? joined(formula.operands.map(M.formula), ' or ')
      : joined(conjuncts(formula).map(M.formula), ', ');
  return line`${partName(claim)}: ${parts}.`;
}
