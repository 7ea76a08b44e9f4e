import { spell } from '../../language/names.js';
import { toText } from '../../algebra/rational.js';
import { conjuncts } from '../../algebra/formula.js';
import type { Claim } from '../../exercises/claim.js';
import { formulaText } from '../formula.js';
import { type Document, rows, say } from '../document.js';
import { modelRows } from '../model.js';
import { formulaCells } from '../system.js';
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

/** The claim as a marker's key shows it. */
export function claimDocument(claim: Claim): Document {
  if (claim.kind === 'unsat') return [say`There is no solution.`];
  if (claim.kind === 'sat') return [say`One solution:`, ...modelRows(claim.model)];
  const { formula } = claim;
  const cells = formulaCells(formula.kind === 'or' ? formula.operands : conjuncts(formula));
  const width = claim.kind === 'normalize' ? 2 : 3;
  const lines = Array.from({ length: Math.ceil(cells.length / width) }, (_, i) =>
    cells.slice(i * width, (i + 1) * width),
  );
  return [say`${partName(claim)}:`, rows(lines)];
}
