import type { Atom, Formula } from '../../../algebra/formula.js';
import { isDivision } from '../../../algebra/operations.js';
import { type Node, childrenOf } from '../../../algebra/traverse.js';
import { memoized } from '../../quantifiers/atoms.js';

/**
 * How much work a formula is to read, in units of one simple bound. The weights choose between equivalent
 * answers: a list of intervals before congruences, congruences before arithmetic with quotients.
 */
export function effort(formula: Formula): number {
  const total: (node: Node | Atom) => number = memoized((node: Node | Atom) =>
    typeof node === 'string' ? 0.25 : childrenOf(node).reduce((sum, child) => sum + total(child), own(node)),
  );
  return total(formula);
}

/** Lets about twenty plain cases stand before one row that mixes variables with their remainders. */
const MIXED_ROW = 50;

function own(node: Node): number {
  switch (node.kind) {
    case 'comparison': {
      const atoms = [...node.left.terms.keys(), ...node.right.terms.keys()];
      const mixed = atoms.length > 1 && atoms.some((atom) => typeof atom !== 'string' && isDivision(atom));
      return mixed ? MIXED_ROW : node.relation === '!=' ? 2 : 0.75;
    }
    case 'divides':
      return 3;
    case 'distinct':
    case 'proposition':
      return 1;
    case 'or':
      return node.operands.length / 2;
    case 'implies':
    case 'iff':
      return 1;
    case 'and':
    case 'not':
    case 'constant':
      return 0;
    default:
      return 2.25;
  }
}
