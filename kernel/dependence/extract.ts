/** Reads a program statement by statement, and collects each outermost loop as a nest. */
import type { Budget } from '../algebra/budget.js';
import { comparison } from '../algebra/formula.js';
import { freeVariables } from '../algebra/traverse.js';
import type { Declarator, Declared, For, Program, Statement } from '../language/c/syntax.js';
import { walk } from '../language/c/walk.js';
import { InputError } from '../language/source.js';
import { elementOf, touch } from './accesses.js';
import { assumedAt, checkAssumptions } from './assumptions.js';
import { ALWAYS, type Condition, NEVER, both, either, negation } from './condition.js';
import { conditionOf, valueOf } from './expressions.js';
import { enterLoop } from './header.js';
import { type Value, isAffine } from './integers.js';
import type { Nest } from './nest.js';
import { type Draft, Position } from './position.js';

const MAX_LOOPS = 1000;

export function nestsOf(program: Program, budget: Budget): Nest[] {
  checkAssumptions(program);
  const extraction = new Extraction(new Position(program, budget));
  extraction.block(program.statements);
  extraction.at.memory.check();
  return extraction.nests;
}

/** The variables that get a value inside the loop, and those among them that count some loop. */
function changedIn(loop: For): { changing: Set<Declared>; counters: Set<Declared> } {
  const [changing, counters] = [new Set<Declared>(), new Set<Declared>()];
  for (const node of walk(loop)) {
    if (node.kind === 'for') [changing, counters].forEach((set) => set.add(node.counter.variable));
    if (node.kind === 'assignment' && node.target.kind === 'name') changing.add(node.target.variable);
    if (node.kind === 'declaration') for (const { name } of node.declarators) changing.add(name.variable);
  }
  return { changing, counters };
}

class Extraction {
  readonly nests: Nest[] = [];
  private loops = 0;

  constructor(readonly at: Position) {}

  /** Each of these returns the condition under which a `continue` skips what follows. */
  block(statements: readonly Statement[]): Condition {
    const { at } = this;
    return at.within(() => {
      let skipped = NEVER;
      for (const statement of statements) {
        const skips = this.statement(statement);
        if (skips.ifTrue === NEVER.ifTrue) continue;
        at.require(negation(skips), statement);
        skipped = either(skipped, skips, at.excerpt(statement));
      }
      return skipped;
    });
  }

  private statement(statement: Statement): Condition {
    const { at } = this;
    switch (statement.kind) {
      case 'block':
        return this.block(statement.statements);
      case 'if':
        return this.branch(statement);
      case 'continue':
        return ALWAYS;
      case 'function':
        at.store.callUnknown();
        at.store.perhaps(() => this.block(statement.statements));
        at.store.callUnknown();
        break;
      case 'for':
        this.loop(statement);
        break;
      case 'declaration':
        for (const declarator of statement.declarators) this.declare(declarator);
        break;
      case 'expression':
        at.startSite(statement.expression, statement.label);
        valueOf(statement.expression, at);
        break;
      default:
        at.startSite(statement);
        if (statement.value) valueOf(statement.value, at);
        for (const loop of at.context.loops.slice(statement.kind === 'break' ? -1 : 0)) {
          loop.exit ??= { role: 'exit', text: statement.kind };
        }
    }
    return NEVER;
  }

  private branch(statement: Statement & { kind: 'if' }): Condition {
    const { at } = this;
    const { test, consequent, alternative } = statement;
    at.startSite(statement);
    const choice = at.site.order;
    const condition = conditionOf(test, at);
    const text = at.excerpt(test);
    const side = (taken: boolean, body?: Statement): Condition => {
      const guard = taken ? condition : negation(condition);
      if (!body) return NEVER;
      const skips = at.under(guard, test, () => {
        if (guard.doubts.length > 0)
          at.context = { ...at.context, branches: [...at.context.branches, { choice, taken }] };
        return this.statement(body);
      });
      return both(guard, skips, text);
    };
    return either(side(true, consequent), side(false, alternative), text);
  }

  private declare(declarator: Declarator): void {
    const { at } = this;
    const { name, rank, lengths, initializer } = declarator;
    const { variable } = name;
    at.startSite(declarator);
    for (const length of lengths) valueOf(length, at);
    if (!initializer) return;
    const value = at.integers.convert(valueOf(initializer, at), variable.sort);
    const path = { variable, shape: '[]'.repeat(rank), subscripts: [] };
    at.memory.assign(path, initializer);
    // A `static` is initialized once, before the program starts.
    if (variable.storage === 'static' && !variable.constant) return;
    at.store.write(variable, isAffine(value) ? value : { cause: { kind: 'assigned', name: variable.name } });
    if (at.nest && !at.nest.counters.has(variable)) touch(elementOf(path, name, at), true, at);
  }

  private loop(header: For): void {
    const { at } = this;
    if (++this.loops > MAX_LOOPS)
      throw new InputError('There are more loops than the limit of 1,000.', header);
    at.startSite(header);
    const first = at.integers.convert(
      valueOf(header.first, at),
      header.counter.variable.sort === 'unsigned' ? 'unsigned' : 'signed',
    );
    const { changing, counters } = changedIn(header);
    if (at.nest) return this.iterate(header, first, changing);
    const assumed = assumedAt(header, at);
    const draft: Draft = { loops: new Map(), accesses: [], assumed, counters, running: new Set() };
    at.memory.startNest();
    at.nest = draft;
    at.store.changing = changing;
    at.within(() => {
      // Whether the nest runs at all has no bearing on its dependences.
      at.context = { ...at.context, doubts: [], branches: [] };
      this.iterate(header, first, changing);
    });
    this.nests.push(this.finished(header, draft));
    at.nest = undefined;
    at.store.changing = new Set();
  }

  private iterate(header: For, first: Value, changing: ReadonlySet<Declared>): void {
    const { at } = this;
    at.store.forget(changing);
    at.within(() => {
      enterLoop(header, first, at);
      this.statement(header.body);
    });
    at.nest!.running.delete(header.counter.variable);
    at.store.forget(changing);
  }

  private finished({ start, end }: For, { loops, accesses }: Draft): Nest {
    const { at } = this;
    const facts = new Set(
      [...loops.values(), ...accesses.map(({ context }) => context)].flatMap(({ facts }) => facts),
    );
    const formulas = [
      ...Array.from(facts, ({ formula }) => formula),
      ...accesses.flatMap(({ subscripts }) =>
        subscripts.flatMap((term) => (term ? [comparison(term, '=', term)] : [])),
      ),
    ];
    const premises = at.premises(formulas);
    const sizes = new Map<string, Declared>();
    for (const unknown of freeVariables([...formulas, ...premises]).keys()) {
      const size = at.store.sizes.get(unknown);
      if (size) sizes.set(unknown, size);
    }
    return { span: { start, end }, loops, accesses, sizes, premises };
  }
}
