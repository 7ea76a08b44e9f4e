import type { Atom, Formula, Term } from '../algebra/formula.js';
import { type Variable, expand, monomial } from '../algebra/linear.js';
import { mapFormula, mapOperation } from '../algebra/rewrite.js';

export interface Substitution {
  readonly term: (term: Term) => Term;
  readonly formula: (formula: Formula) => Formula;
}

/** Replaces all variables at once. There must be no quantifier and no product. */
export function substitution(image: (variable: Variable) => Term): Substitution {
  const images = new Map<Atom, Term>();
  const atom = (given: Atom): Term => {
    if (!images.has(given)) {
      images.set(
        given,
        typeof given === 'string' ? image(given) : monomial(mapOperation(given, term, formula)),
      );
    }
    return images.get(given)!;
  };
  const term = (given: Term): Term => expand(given, atom);
  const formula = (given: Formula): Formula => mapFormula(given, term, formula);
  return { term, formula };
}
