import { Evaluator, type Model } from '../../algebra/evaluate.js';
import { type Atom, type Formula, NEGATED, type Operation, type Term } from '../../algebra/formula.js';
import { abs } from '../../algebra/integer.js';
import { type Variable, constant, expand, minus, monomial, scale } from '../../algebra/linear.js';
import { branchesOf, isDivision, quotientOf } from '../../algebra/operations.js';
import * as Q from '../../algebra/rational.js';
import { type Literal, compareWithZero, congruence, sign } from './literal.js';
import { OpaqueProduct } from './products.js';
import type { Workspace } from './workspace.js';

/**
 * The reasons why quantifier-free formulas hold at a point: literals that are true there and that imply
 * the formulas everywhere. Their terms hold no operation but `floor`, and products of `lasting` variables.
 */
export class Implicant {
  readonly literals: Literal[] = [];
  private readonly evaluator: Evaluator;
  private readonly explained = new Set<Formula>();
  private readonly forms = new Map<Operation, Term>();

  constructor(
    model: Model,
    private readonly space: Workspace,
    private readonly lasting: (name: Variable) => boolean = () => false,
  ) {
    this.evaluator = new Evaluator(model);
  }

  /** Adds the reasons for the formula's truth value, whichever it is. */
  explain(formula: Formula): void {
    if (this.explained.has(formula)) return;
    this.explained.add(formula);
    this.space.budget.tick();
    const holds = this.evaluator.holds(formula);
    switch (formula.kind) {
      case 'proposition':
        this.literals.push({ kind: 'truth', name: formula.name, holds });
        break;
      case 'comparison': {
        const gap = this.linearize(minus(formula.left, formula.right));
        this.literals.push(compareWithZero(gap, holds ? formula.relation : NEGATED[formula.relation]));
        break;
      }
      case 'divides':
        this.literals.push(congruence(this.linearize(formula.term), abs(formula.divisor), holds));
        break;
      case 'distinct':
        return this.explainDistinct(formula.terms, holds);
      case 'not':
        return this.explain(formula.operand);
      case 'and':
      case 'or':
        if (holds === (formula.kind === 'and')) for (const operand of formula.operands) this.explain(operand);
        else this.explainOne(formula.operands.filter((operand) => this.evaluator.holds(operand) === holds));
        break;
      case 'implies':
        if (holds) return this.explain(this.evaluator.holds(formula.left) ? formula.right : formula.left);
        return [formula.left, formula.right].forEach((side) => this.explain(side));
      case 'iff':
        return [formula.left, formula.right].forEach((side) => this.explain(side));
    }
  }

  /** A term that equals the given one wherever the literals hold. */
  linearize(term: Term): Term {
    return expand(term, (atom) => {
      if (typeof atom === 'string') return monomial(atom);
      if (!this.forms.has(atom)) this.forms.set(atom, this.resolve(atom));
      return this.forms.get(atom)!;
    });
  }

  private explainOne(reasons: readonly Formula[]): void {
    if (!reasons.some((reason) => this.explained.has(reason))) this.explain(reasons[0]!);
  }

  private explainDistinct(terms: readonly Term[], holds: boolean): void {
    const gaps = terms.flatMap((a, i) => terms.slice(0, i).map((b) => minus(a, b)));
    const reasons = holds ? gaps : [gaps.find((gap) => this.evaluator.value(gap).numerator === 0n)!];
    for (const gap of reasons) this.literals.push(sign(this.linearize(gap), holds ? '!=' : '='));
  }

  private resolve(operation: Operation): Term {
    if (isDivision(operation)) {
      const { dividend, divisor, value } = quotientOf({
        ...operation,
        argument: this.linearize(operation.argument),
      });
      return value(this.space.floor(dividend, divisor));
    }
    if (operation.kind === 'product') return this.resolveProduct(operation);
    const branch = branchesOf(operation).find(({ condition }) => this.evaluator.holds(condition))!;
    this.explain(branch.condition);
    return this.linearize(branch.value);
  }

  /** With all factors but one held at their values, a product is linear. */
  private resolveProduct(product: Operation & { kind: 'product' }): Term {
    const lasts = (factor: Atom): boolean => typeof factor === 'string' && this.lasting(factor);
    if (product.factors.every(lasts)) return monomial(this.space.identities.intern(product));
    const loose = Math.max(product.factors.findIndex(lasts), 0);
    let result = this.linearize(monomial(product.factors[loose]!));
    for (const factor of product.factors.toSpliced(loose, 1)) {
      const value = this.evaluator.value(monomial(factor));
      if (!Q.isInteger(value)) throw new OpaqueProduct(product);
      this.literals.push(sign(minus(this.linearize(monomial(factor)), constant(value.numerator)), '='));
      result = scale(result, value.numerator);
    }
    return result;
  }
}
