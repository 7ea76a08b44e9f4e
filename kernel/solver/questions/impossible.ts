import type { Formula } from '../../algebra/formula.js';
import { kindsIn } from '../quantifiers/atoms.js';
import { hideProducts } from '../quantifiers/products.js';
import type { Workspace } from '../quantifiers/workspace.js';
import { satisfy } from '../satisfy.js';

/** Whether quantifier-free formulas have no solution, even with opaque products. */
export function impossible(formulas: readonly Formula[], { domain, budget }: Workspace): boolean {
  const constraints = kindsIn(formulas).has('product') ? hideProducts(formulas).constraints : formulas;
  return satisfy({ constraints, domain }, budget) === undefined;
}
