import { type Budget, GaveUp } from '../../algebra/budget.js';
import { Evaluator, type Model } from '../../algebra/evaluate.js';
import { type Atom, type Formula, and, comparison, implies } from '../../algebra/formula.js';
import { Identities } from '../../algebra/identity.js';
import { type Variable, constant, monomial } from '../../algebra/linear.js';
import * as Q from '../../algebra/rational.js';
import { mapFormula } from '../../algebra/rewrite.js';
import type { Problem } from '../problem.js';
import { satisfy } from '../satisfy.js';
import { mapAtoms, mapInside, memoized } from './atoms.js';

export interface Product {
  readonly factors: readonly Atom[];
}

/** Linear arithmetic cannot settle what this product does. */
export class OpaqueProduct extends GaveUp {
  constructor({ factors }: Product) {
    super(`the product ${factors.map(factorName).join('*')} is not linear`);
  }
}

function factorName(factor: Atom): string {
  if (typeof factor !== 'string') return `${factor.kind}(…)`;
  // A renamed variable carries the user's name after a colon.
  return factor.replace(/^(?:#q\d+:?)?\\?/, '') || '…';
}

/** How many wrong guesses at its products a search may make. */
export const PRODUCT_ROUNDS = 64;

/** Quantifier-free formulas with a variable for each product, the same whatever the order of its factors. */
export function hideProducts(formulas: readonly Formula[]): {
  constraints: Formula[];
  products: Map<Variable, Product>;
} {
  const identities = new Identities();
  const products = new Map<Variable, Product>();
  const atom: (given: Atom) => Atom = memoized((given: Atom) => {
    if (typeof given === 'string') return given;
    const operation = mapInside(given, atom, formula);
    if (operation.kind !== 'product') return operation;
    const name = `#q*${identities.of(operation)}`;
    if (!products.has(name)) products.set(name, operation);
    return name;
  });
  const formula: (given: Formula) => Formula = memoized((given: Formula) =>
    mapFormula(given, (term) => mapAtoms(term, atom), formula),
  );
  return { constraints: formulas.map(formula), products };
}

/**
 * `satisfy` for the true products. No solution with opaque products means none at all. A solution that gets
 * a product wrong teaches a fact that is linear, such as `a = 3 → a·b = 3b`, and is tried again with those
 * factors held.
 */
export function satisfyProducts(problem: Problem, budget: Budget): Model | undefined {
  const { constraints, products } = hideProducts(problem.constraints);
  const solve = (extra: readonly Formula[]): Model | undefined =>
    satisfy({ constraints: [...constraints, ...extra], domain: problem.domain }, budget);
  const isGenuine = (model: Model): boolean => new Evaluator(model).holds(and(problem.constraints));

  for (let round = 0; ; round++) {
    const model = solve([]);
    if (!model || isGenuine(model)) return model;
    const at = new Evaluator(model);
    const wrong = [...products].filter(
      ([name, { factors }]) => Q.compare(at.value(monomial(name)), productValue(factors, at)) !== 0,
    );
    if (round === PRODUCT_ROUNDS) throw new OpaqueProduct(wrong[0]![1]);
    for (const [name, { factors }] of wrong) {
      constraints.push(...factors.map((_, loose) => implies(...linearCase(name, factors, loose, at))));
    }
    const repaired = solve(
      [...products].flatMap(([name, { factors }]) => linearCase(name, factors, round % factors.length, at)),
    );
    if (repaired && isGenuine(repaired)) return repaired;
  }
}

function productValue(factors: readonly Atom[], at: Evaluator): Q.Rational {
  return factors.map((factor) => at.value(monomial(factor))).reduce(Q.multiply, Q.ONE);
}

/** That all factors but the loose one have their present values, and what the product then is. */
function linearCase(
  name: Variable,
  factors: readonly Atom[],
  loose: number,
  at: Evaluator,
): [Formula, Formula] {
  const held = factors.toSpliced(loose, 1);
  const { numerator, denominator } = productValue(held, at);
  return [
    and(held.map((factor) => hasValue(factor, at.value(monomial(factor))))),
    comparison(monomial<Atom>(name, denominator), '=', monomial(factors[loose]!, numerator)),
  ];
}

export function hasValue(atom: Atom, { numerator, denominator }: Q.Rational): Formula {
  return comparison(monomial(atom, denominator), '=', constant(numerator));
}
