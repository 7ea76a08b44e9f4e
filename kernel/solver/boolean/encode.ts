import type { Budget } from '../../algebra/budget.js';
import {
  type Atom,
  type Formula,
  NEGATED,
  type Operation,
  type Relation,
  type Term,
} from '../../algebra/formula.js';
import type { Variable } from '../../algebra/linear.js';
import { type Choice, branchesOf, isDivision, quotientOf } from '../../algebra/operations.js';
import { FormMap } from '../linear/form-map.js';
import { type Form, collect, combine, formCost, single } from '../linear/form.js';
import { type Int, add, int, multiply, negate, subtract } from '../linear/int.js';
import { limit } from '../linear/strip.js';
import { Circuit } from './circuit.js';
import { FALSE, type Literal, TRUE, negation } from './literal.js';
import { constant, monomial } from '../../algebra/linear.js';

/** `form + constant` */
interface Sum {
  readonly form: Form;
  readonly constant: Int;
}

const ZERO = constant(0n);

/** Translates formulas into a circuit. Each operation becomes a fresh variable and the constraints that define it. */
export class Encoder {
  readonly circuit: Circuit;
  readonly numbers = new Map<Variable, number>();
  readonly propositions = new Map<Variable, Literal>();
  private readonly literals = new Map<Formula, Literal>();
  private readonly asserted = [new Set<Formula>(), new Set<Formula>()] as const;
  private readonly sums = new Map<Operation, Sum>();
  private readonly quotients = new FormMap<{ form: Form; variables: Map<string, number> }>();

  /** The circuit's variables count in steps of `1/unit`, and a strict inequality holds by at least one step. */
  constructor(
    integral: boolean,
    private readonly unit: Int,
    private readonly budget: Budget,
  ) {
    this.circuit = new Circuit(integral);
  }

  /** Requires the formula to have this truth value. Its conjunctive part needs no literals. */
  assert(formula: Formula, truth = true): void {
    if (formula.kind === 'comparison') {
      const relation = truth ? formula.relation : NEGATED[formula.relation];
      if (relation !== '!=') return this.confine(this.difference(formula.left, formula.right), relation);
    }
    const seen = this.asserted[truth ? 1 : 0];
    if (seen.has(formula)) return;
    seen.add(formula);
    if (formula.kind === 'not') this.assert(formula.operand, !truth);
    else if (formula.kind === (truth ? 'and' : 'or')) {
      for (const operand of formula.operands) this.assert(operand, truth);
    } else if (formula.kind === 'implies' && !truth) {
      this.assert(formula.left, true);
      this.assert(formula.right, false);
    } else if (formula.kind === 'divides') {
      this.confine(this.remainder(formula.term, formula.divisor), truth ? '=' : '>');
    } else {
      const literal = this.literal(formula);
      this.circuit.require([truth ? literal : negation(literal)]);
    }
  }

  private confine({ form, constant }: Sum, relation: Exclude<Relation, '!='>): void {
    const value = add(negate(constant), relation === '>' ? 1 : relation === '<' ? -1 : 0);
    const lower = relation === '<' || relation === '<=' ? undefined : limit(value);
    const upper = relation === '>' || relation === '>=' ? undefined : limit(value);
    this.circuit.strips.push({ form, lower, upper });
  }

  private literal(formula: Formula): Literal {
    let literal = this.literals.get(formula);
    if (literal !== undefined) return literal;
    this.budget.tick(4);
    if (formula.kind === 'not') literal = negation(this.literal(formula.operand));
    else if (formula.kind === 'and' || formula.kind === 'or') {
      const operands: Literal[] = [];
      for (const operand of formula.operands) operands.push(this.literal(operand));
      literal = this.circuit[formula.kind](operands);
    } else literal = this.translate(formula);
    this.literals.set(formula, literal);
    return literal;
  }

  private translate(formula: Formula): Literal {
    const { circuit } = this;
    switch (formula.kind) {
      case 'constant':
        return formula.value ? TRUE : FALSE;
      case 'proposition':
        if (!this.propositions.has(formula.name)) this.propositions.set(formula.name, circuit.input());
        return this.propositions.get(formula.name)!;
      case 'comparison':
        return this.compare(this.difference(formula.left, formula.right), formula.relation);
      case 'divides':
        return this.compare(this.remainder(formula.term, formula.divisor), '<=');
      case 'distinct':
        return circuit.and(
          formula.terms.flatMap((a, i) =>
            formula.terms.slice(0, i).map((b) => this.compare(this.difference(a, b), '!=')),
          ),
        );
      case 'implies':
        return circuit.or([negation(this.literal(formula.left)), this.literal(formula.right)]);
      case 'iff': {
        const left = this.literal(formula.left);
        const right = this.literal(formula.right);
        return circuit.choose(left, right, negation(right));
      }
      default:
        throw new Error('Quantifiers are removed before the search');
    }
  }

  /** `sum R 0` */
  private compare(sum: Sum, relation: Relation): Literal {
    switch (relation) {
      case '<=':
        return this.circuit.atMost(sum.form, negate(sum.constant));
      case '<':
        return this.circuit.atMost(sum.form, subtract(-1, sum.constant));
      case '=':
        return this.circuit.and([this.compare(sum, '<='), this.compare(sum, '>=')]);
      default:
        return negation(this.compare(sum, NEGATED[relation]));
    }
  }

  private difference(left: Term, right: Term): Sum {
    const variables: number[] = [];
    const coefficients: Int[] = [];
    let constant = multiply(int(left.constant - right.constant), this.unit);
    for (let sign = 1; sign >= -1; sign -= 2) {
      for (const [atom, coefficient] of (sign > 0 ? left : right).terms) {
        const a = multiply(sign, int(coefficient));
        if (typeof atom === 'string') {
          variables.push(this.variable(atom));
          coefficients.push(a);
          continue;
        }
        const sum = this.operation(atom);
        for (const x of sum.form.variables) variables.push(x);
        for (const b of sum.form.coefficients) coefficients.push(multiply(a, b));
        constant = add(constant, multiply(a, sum.constant));
      }
    }
    const form = collect(variables, coefficients);
    this.budget.tick(4 + formCost(form));
    return { form, constant };
  }

  private variable(name: Variable): number {
    let x = this.numbers.get(name);
    if (x === undefined) this.numbers.set(name, (x = this.circuit.size++));
    return x;
  }

  private operation(operation: Operation): Sum {
    let sum = this.sums.get(operation);
    if (sum) return sum;
    if (operation.kind === 'product') throw new Error('Products are removed before the search');
    if (isDivision(operation)) {
      const { dividend, divisor, value } = quotientOf(operation);
      // While its value is worked out, the operation itself stands for the quotient.
      this.sums.set(operation, { form: single(this.quotient(dividend, int(divisor))), constant: 0 });
      sum = this.difference(value(monomial<Atom>(operation)), ZERO);
    } else sum = this.choice(operation);
    this.sums.set(operation, sum);
    return sum;
  }

  private remainder(argument: Term, divisor: bigint): Sum {
    return this.operation({ kind: 'mod', argument, divisor });
  }

  /** The q with `0 ≤ dividend − divisor·q < divisor`. */
  private quotient(dividend: Term, divisor: Int): number {
    const { form, constant } = this.difference(dividend, ZERO);
    const { variables } = this.quotients.obtain(form, () => ({ form, variables: new Map() }));
    const key = `${constant} ${divisor}`;
    if (!variables.has(key)) {
      const q = this.circuit.size++;
      variables.set(key, q);
      this.circuit.strips.push({
        form: combine(1, form, negate(divisor), single(q)),
        lower: limit(negate(constant)),
        upper: limit(subtract(subtract(divisor, 1), constant)),
      });
    }
    return variables.get(key)!;
  }

  private choice(choice: Choice): Sum {
    const result = single(this.circuit.size++);
    for (const { condition, value } of branchesOf(choice)) {
      const otherwise = negation(this.literal(condition));
      const { form, constant } = this.difference(value, ZERO);
      const gap = { form: combine(1, form, -1, result), constant };
      this.circuit.require([otherwise, this.compare(gap, '<=')]);
      this.circuit.require([otherwise, this.compare(gap, '>=')]);
    }
    return { form: result, constant: 0 };
  }
}
