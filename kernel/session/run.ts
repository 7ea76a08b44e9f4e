/** One run of one cell: the state as it changes, and the outputs so far. */
import { Budget, Interrupted } from '../algebra/budget.js';
import type { Variable } from '../algebra/linear.js';
import type { Sort } from '../algebra/traverse.js';
import type { Span } from '../language/source.js';
import type { Manual } from '../render/help.js';
import type { Context, Fields, Reply } from './command.js';
import { addStatements, boardOf, remember } from './history.js';
import type { Host, Output } from './host.js';
import { outputsOf } from './output.js';
import { variablesOf } from './problem.js';
import { placeOf, placesBetween } from './rerun.js';
import { type Addition, type Board, type Fact, type Latest, type Place, type State } from './state.js';
import { currentProblem, withProblem } from './state.js';

const PROGRESS = { after: 1000, every: 250 };
/** The share of its time that a command keeps, however long the reading before it took. */
const LEAST_SHARE = 0.05;

export interface Surroundings {
  readonly host: Host;
  readonly cell: string | undefined;
  readonly rank: number;
  readonly manuals: readonly Manual[];
  /** Runs a file's text in this run. */
  readonly include: (run: Run, ...given: Parameters<Context['include']>) => Promise<void>;
}

/** Another language for a whole cell, such as `%%smtlib`. */
export interface Magic extends Manual {
  /** `from` is where the text after the magic's name begins. */
  readonly run: (run: Run, text: string, from: number) => Promise<void>;
}

export class Run {
  readonly outputs: Output[] = [];
  readonly made: Place[] = [];
  /** The running statement, where an error without a place of its own is shown. */
  at: { readonly span: Span; readonly command?: string } = { span: { start: 0, end: 0 } };
  endsInConstraints = false;
  /** When the last command ended, or the cell began. */
  private since: number;
  private pending: Addition[] = [];
  private readonly pendingSorts = new Map<Variable, Sort>();

  /** `undone` is what undoing the cell's first change leads to: the board before anything was withdrawn. */
  constructor(
    private settled: State,
    private undone: Board | undefined,
    readonly surroundings: Surroundings,
  ) {
    this.since = surroundings.host.now();
  }

  get state(): State {
    if (this.pending.length > 0) {
      this.settled = addStatements(this.settled, this.pending, this.beforeChange());
      this.pending = [];
      this.pendingSorts.clear();
    }
    return this.settled;
  }

  get domain(): Context['problem']['domain'] {
    return currentProblem(this.settled).domain;
  }

  readonly sortOf = (name: Variable): Sort | undefined =>
    this.pendingSorts.get(name) ?? variablesOf(currentProblem(this.settled)).get(name);

  add(facts: readonly Fact[], source: string): void {
    const { host, cell: owner, rank } = this.surroundings;
    if (host.interrupted?.()) throw new Interrupted();
    for (const { variables } of facts) variables?.forEach((sort, name) => this.pendingSorts.set(name, sort));
    this.pending.push({ facts: facts.map((fact) => ({ ...fact, owner, rank })), source });
    this.endsInConstraints = true;
  }

  /** A budget with the time limit of one command, towards which the constraints read before it count. */
  budget(command: string, timeout = this.settled.settings.timeout): Budget {
    const { now, interrupted = (): boolean => false, progress } = this.surroundings.host;
    const start = now();
    const allowed = Math.max(timeout * 1000 - (start - this.since), timeout * 1000 * LEAST_SHARE);
    let report = PROGRESS.after;
    const expired = (): boolean => {
      const elapsed = now() - start;
      if (elapsed >= report) {
        progress?.({ command, seconds: elapsed / 1000, operations: budget.operations });
        report = elapsed + PROGRESS.every;
      }
      return timeout > 0 && elapsed > allowed;
    };
    const budget = new Budget({ interrupted, expired });
    return budget;
  }

  /** Runs a command and takes over its state. */
  async apply(
    command: string,
    source: string,
    work: (context: Context) => Reply | Promise<Reply>,
  ): Promise<Reply> {
    const { host, cell, manuals, include } = this.surroundings;
    if (host.interrupted?.()) throw new Interrupted();
    const { state, at } = this;
    const reply = await work({
      state,
      problem: currentProblem(state),
      budget: this.budget(command),
      host,
      span: at.span,
      cell,
      manuals,
      include: async (...given) => {
        try {
          await include(this, ...given);
          return this.state;
        } finally {
          this.at = at;
        }
      },
    });
    if (reply.state && reply.state !== this.state) this.change(reply.state, source);
    const latest = latestIn(command, reply.fields ?? {});
    if (latest) {
      const problem = currentProblem(this.settled);
      this.settled = withProblem(this.settled, { ...problem, latest: { ...problem.latest, ...latest } });
    }
    this.endsInConstraints = false;
    return reply;
  }

  async emit(command: string, reply: Reply, role: Output['role']): Promise<void> {
    const budget = (): Budget => this.budget(command, 0);
    for (const output of outputsOf(command, reply, role, this.settled.settings.output, budget)) {
      this.outputs.push(output);
      await this.surroundings.host.emit?.(output);
    }
    this.since = this.surroundings.host.now();
  }

  private change(next: State, source: string): void {
    const state = this.settled;
    const moved = next.problems !== state.problems || next.current !== state.current;
    // `undo` and `reset` see to the history themselves.
    const undoable = moved && next.history === state.history;
    this.settled = undoable ? remember(next, { before: this.beforeChange(), source }) : next;
    if (undoable) this.made.push(...placesBetween(placeOf(state), placeOf(next)));
  }

  private beforeChange(): Board {
    const before = this.undone ?? boardOf(this.settled);
    this.undone = undefined;
    return before;
  }
}

function latestIn(command: string, { verdict, correct }: Fields): Latest | undefined {
  if (typeof correct === 'boolean') return { correct };
  if (typeof verdict !== 'string') return undefined;
  if (command === 'prove') return { proof: verdict };
  return { verdict: verdict === 'optimal' || verdict === 'unbounded' ? 'sat' : verdict };
}
