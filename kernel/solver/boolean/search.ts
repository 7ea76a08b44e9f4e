import type { Context } from '../conjunction/context.js';
import { solveConjunction } from '../conjunction/solve.js';
import { type Point, single } from '../linear/form.js';
import { Conflict, assumptionsOf } from '../linear/reason.js';
import { type Strip, tightened } from '../linear/strip.js';
import { Arithmetic } from './arithmetic.js';
import { Assignment, type Clause } from './assignment.js';
import { type Circuit, atomsBelow } from './circuit.js';
import { learnFrom } from './learn.js';
import { type Literal, TRUE, negation, positive, variableOf } from './literal.js';
import { neededStrips } from './relevance.js';
import type { Int } from '../linear/int.js';

/** Variable x has the value `numerators[x] / denominators[x]`; without denominators it is an integer. */
export interface Solution {
  readonly numerators: Point;
  readonly denominators?: readonly Int[];
  readonly isTrue: (literal: Literal) => boolean;
}

const RESTART_CONFLICTS = 100;
const FIRST_ALLOWANCE = 20_000;

/** Conflict-driven search: decide a literal, propagate, and from each conflict learn a clause that avoids its cause. */
export class BooleanSearch {
  private readonly assignment: Assignment;
  private readonly arithmetic: Arithmetic;
  private readonly strips: readonly Strip[];
  private learned: Clause[] = [];
  private capacity = 2000;
  private allowance = FIRST_ALLOWANCE;
  private branchesLeft = 0;

  constructor(
    private readonly circuit: Circuit,
    private readonly context: Context,
  ) {
    const normal = (strip: Strip): Strip =>
      circuit.integral && strip.form.variables.length > 0 ? tightened(strip) : strip;
    this.strips = circuit.strips.map(normal);
    for (const { form } of this.strips) circuit.scaleOf(form);
    this.assignment = new Assignment(context.budget);
    this.arithmetic = new Arithmetic(circuit, this.assignment, context);
  }

  solve(): Solution | undefined {
    if (!this.load()) return undefined;
    const { assignment } = this;
    for (let conflicts = 0, restart = RESTART_CONFLICTS; ;) {
      let conflict = this.propagate();
      if (!conflict) {
        if (this.decide()) continue;
        const outcome = this.complete();
        if (!outcome) continue;
        if (!(outcome instanceof Conflict)) return outcome;
        conflict = clauseOf(outcome);
      }
      this.context.budget.tick(20 + conflict.length);
      const level = conflict.reduce(
        (top, literal) => Math.max(top, assignment.levels[variableOf(literal)]!),
        0,
      );
      if (level === 0) return undefined;
      this.backtrack(level);
      this.learn(learnFrom(conflict, assignment));
      if (++conflicts >= restart) {
        restart += RESTART_CONFLICTS + (conflicts >> 3);
        this.restart();
      }
    }
  }

  /** States the circuit as clauses. False if they contradict each other already. */
  private load(): boolean {
    const { circuit, assignment } = this;
    const clauses: (readonly Literal[])[] = [[TRUE], ...circuit.clauses];
    circuit.gates.forEach((gate, variable) => {
      assignment.addVariable();
      if (gate.kind !== 'and') return;
      clauses.push([positive(variable), ...gate.inputs.map(negation)]);
      for (const input of gate.inputs) clauses.push([negation(positive(variable)), input]);
    });
    for (const { atoms } of circuit.scales) {
      for (let i = 1; i < atoms.length; i++)
        clauses.push([negation(atoms[i - 1]!.literal), atoms[i]!.literal]);
    }
    for (const clause of clauses) {
      this.context.budget.tick(4 + clause.length);
      if (clause.some((literal) => assignment.isTrue(literal))) continue;
      const literals = clause.filter((literal) => assignment.isOpen(literal));
      if (literals.length === 0) return false;
      if (literals.length === 1) assignment.assign(literals[0]!, undefined);
      else assignment.watch({ literals, glue: 0 });
    }
    return !this.strips.some((strip) => this.arithmetic.confine(strip));
  }

  /** The cheap inferences run dry before the dearer ones start. Returns a clause that is false. */
  private propagate(): readonly Literal[] | undefined {
    const { assignment, arithmetic } = this;
    for (;;) {
      const clause = assignment.propagate();
      if (clause) return clause;
      const assigned = assignment.trail.length;
      let conflict = arithmetic.propagate();
      if (!conflict && assignment.trail.length > assigned) continue;
      conflict ??= arithmetic.simplex.check();
      return conflict && clauseOf(conflict);
    }
  }

  private decide(): boolean {
    const variable = this.assignment.openVariable();
    if (variable === undefined) return false;
    const gate = this.circuit.gates[variable]!;
    const phase = this.assignment.phases[variable]!;
    this.arithmetic.beforeDecision();
    if (gate.kind === 'atom') this.assignment.decide(this.arithmetic.agreeing(gate));
    else this.assignment.decide(phase >= 0 ? phase : negation(positive(variable)));
    return true;
  }

  /**
   * Every literal has a value, and there is a rational point. If it is not integral, the conjunction is decided
   * outright, or where that takes too long, a new atom cuts the point off and the search goes on. The allowance
   * grows with each failure, so in the end every conjunction is decided, and they are finitely many.
   */
  private complete(): Solution | Conflict | undefined {
    const { circuit, assignment, context } = this;
    const { simplex } = this.arithmetic;
    const isTrue = (literal: Literal): boolean => assignment.isTrue(literal);
    const variables = Array.from({ length: circuit.size }, (_, x) => x);
    const fractional = circuit.integral ? variables.find((x) => !simplex.isIntegral(x)) : undefined;
    if (fractional === undefined) {
      const numerators = variables.map((x) => simplex.tableau.numerator(x));
      return { numerators, denominators: variables.map((x) => simplex.tableau.denominator(x)), isTrue };
    }
    if (this.branchesLeft-- <= 0) {
      const polyhedron = {
        size: circuit.size,
        strips: [...this.strips, ...neededStrips(circuit, assignment)],
      };
      const outcome = context.budget.attempt(this.allowance, () => solveConjunction(polyhedron, context));
      if (outcome) return outcome instanceof Conflict ? outcome : { numerators: outcome, isTrue };
      this.branchesLeft = this.allowance / 2000;
      this.allowance *= 2;
    }
    this.split(fractional);
    return undefined;
  }

  /** Adds the atom `x ≤ ⌊value of x⌋`, either side of which excludes the present point. */
  private split(x: number): void {
    const { circuit, assignment } = this;
    const scale = circuit.scaleOf(single(x));
    const bound = this.arithmetic.simplex.floor(x);
    const literal = circuit.atom(scale, bound);
    const position = atomsBelow(scale, bound);
    const [below, above] = [scale.atoms[position - 1], scale.atoms[position + 1]];
    assignment.addVariable();
    if (below) assignment.watch({ literals: [literal, negation(below.literal)], glue: 0 });
    if (above) assignment.watch({ literals: [negation(literal), above.literal], glue: 0 });
    this.arithmetic.beforeDecision();
    assignment.decide(bound >= 0 ? literal : negation(literal));
  }

  private learn(clause: Clause): void {
    const [forced, latest] = clause.literals;
    this.backtrack(latest === undefined ? 0 : this.assignment.levels[variableOf(latest)]!);
    if (latest !== undefined) {
      this.assignment.watch(clause);
      this.learned.push(clause);
    }
    this.assignment.assign(forced!, clause);
  }

  /** Starts again with what was learned. When that is too much to carry, the worse half is dropped. */
  private restart(): void {
    this.backtrack(0);
    if (this.learned.length < this.capacity) return;
    this.learned = this.learned.reverse().sort((a, b) => a.glue - b.glue);
    this.assignment.forget(new Set(this.learned.splice(this.learned.length >> 1)));
    this.capacity += 300;
  }

  private backtrack(level: number): void {
    this.assignment.backtrack(level);
    this.arithmetic.backtrack(level);
  }
}

function clauseOf({ reason }: Conflict): Literal[] {
  return assumptionsOf(reason).map(negation);
}
