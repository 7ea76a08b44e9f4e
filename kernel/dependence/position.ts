/** Where the reading of a program stands: what is known there, and the nest that is being collected. */
import type { Budget } from '../algebra/budget.js';
import { type Formula, TRUE, comparison, conjuncts, not } from '../algebra/formula.js';
import { constant, monomial } from '../algebra/linear.js';
import { freeVariables } from '../algebra/traverse.js';
import type { Declared, Program } from '../language/c/syntax.js';
import { InputError, type Span } from '../language/source.js';
import type { Condition } from './condition.js';
import { Integers } from './integers.js';
import { Memory } from './memory.js';
import type { Access, Context, Loop, Site } from './nest.js';
import { pointOf } from './point.js';
import { simplified } from './rounding.js';
import { Store } from './store.js';

const MAX_CONDITIONS = 200;
const LONGEST_EXCERPT = 60;

export interface Draft {
  readonly loops: Map<Loop, Context>;
  readonly accesses: Access[];
  readonly assumed: readonly Formula[];
  /** Every variable that some loop of the nest counts with. */
  readonly counters: ReadonlySet<Declared>;
  /** Those of the loops around the current place. */
  readonly running: Set<Declared>;
}

export class Position {
  readonly store = new Store();
  readonly memory = new Memory();
  readonly integers = new Integers((formula) => !this.possible(not(formula)));
  context: Context = { loops: [], facts: [], doubts: [], branches: [] };
  site: Site = { order: 0, text: '' };
  /** Nothing between nests. */
  nest: Draft | undefined;

  constructor(
    readonly program: Program,
    readonly budget: Budget,
  ) {}

  /** The text on one line, without comments, and short enough for a table. */
  excerpt({ start, end }: Span): string {
    const text = this.program.text
      .slice(start, Math.min(end, start + 10 * LONGEST_EXCERPT))
      .replace(/\/\/.*|\/\*[^]*?\*\/|\p{Cf}/gu, '')
      .replace(/\s+/g, ' ');
    return text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT - 3)}...` : text;
  }

  startSite(span: Span, label?: string): void {
    this.budget.tick();
    this.site = { order: this.site.order + 1, text: this.nest ? this.excerpt(span) : '', label };
  }

  /** What `assume` says, and that the unsigned sizes among these formulas are not negative. */
  premises(formulas: readonly Formula[]): Formula[] {
    const assumed = this.nest?.assumed ?? [];
    const unsigned = [...freeVariables([...formulas, ...assumed]).keys()].filter(
      (size) => this.store.sizes.get(size)?.sort === 'unsigned',
    );
    return [...assumed, ...unsigned.map((size) => comparison(monomial(size), '>=', constant(0n)))];
  }

  /** Whether this place can be reached with these formulas true. */
  readonly possible = (...formulas: readonly Formula[]): boolean => {
    const known = [...this.context.facts.map(({ formula }) => formula), ...formulas];
    return pointOf([...known, ...this.premises(known)], this.budget) !== undefined;
  };

  /** From here on the condition holds, until `within` ends. */
  require({ ifTrue, doubts }: Condition, span: Span): void {
    const { context } = this;
    const parts = ifTrue === TRUE ? [] : conjuncts(simplified(ifTrue, this.possible));
    if (context.facts.length + parts.length + context.doubts.length + doubts.length > MAX_CONDITIONS) {
      throw new InputError(`More conditions hold here at once than the limit of ${MAX_CONDITIONS}.`, span);
    }
    this.context = {
      ...context,
      facts: [...context.facts, ...parts.map((formula) => ({ role: 'guard', formula }) as const)],
      doubts: [...context.doubts, ...doubts],
    };
  }

  within<T>(work: () => T): T {
    const { context } = this;
    const result = work();
    this.context = context;
    return result;
  }

  /** Reads code that runs only if the condition holds. */
  under<T>(condition: Condition, span: Span, work: () => T): T {
    return this.within(() => {
      this.require(condition, span);
      return this.store.perhaps(work);
    });
  }
}
