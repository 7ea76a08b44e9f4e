/** The library: run cells, and solve text. It needs nothing of Node, and runs on the caller's thread. */
import { initialState, runCell } from './session/index.js';
import type { Cell, Failure, Host, Output, Result, State } from './session/index.js';

export type { Bundle, Failure, Json, Output, Result } from './session/index.js';

export interface Options extends Pick<Host, 'readFile' | 'writeFile'> {
  /** Seconds for each command. The default is 30, and 0 is no limit. */
  readonly timeout?: number;
}

export interface Outcome {
  /** The result JSON of each command, in order. */
  readonly results: readonly Result[];
  /** The same with their text and MIME bundles, and with what is shown unasked, such as the system. */
  readonly outputs: readonly Output[];
  /** If there is one, the cell has changed nothing. */
  readonly failure?: Failure;
}

/** The state of one notebook. */
export class Session {
  private state: State;
  private readonly host: Host;
  private latest: Promise<unknown> = Promise.resolve();

  constructor({ timeout, readFile, writeFile }: Options = {}) {
    this.state = initialState({ timeout });
    this.host = { now: () => performance.now(), readFile, writeFile };
  }

  /** Cells run in the order of the calls, awaited or not. A fault in a cell is returned, never thrown. */
  run(code: string, cell: Omit<Cell, 'code'> = {}): Promise<Outcome> {
    const outcome = this.latest.then(async () => {
      const { state, outputs, failure } = await runCell(this.state, { ...cell, code }, this.host);
      this.state = state;
      const results = outputs.filter(({ role }) => role !== 'echo').map(({ result }) => result);
      return { results, outputs, failure };
    });
    this.latest = outcome;
    return outcome;
  }
}

/** Values are decimal strings, such as `"-3"` or `"5/8"`, since they have no bound. */
export type Solution =
  | { readonly verdict: 'sat'; readonly model: Readonly<Record<string, string>> }
  | { readonly verdict: 'unsat' }
  | { readonly verdict: 'unknown'; readonly reason: string };

/** The text given to `solve` has a fault. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly failure: Failure) {
    super(`Line ${failure.line}, column ${failure.column}: ${failure.message}`);
  }
}

/** Decides constraints that are written as in a cell. */
export async function solve(text: string, options?: Options): Promise<Solution> {
  const session = new Session(options);
  const stated = await session.run(text);
  const { results, failure } = stated.failure ? stated : await session.run('solve');
  if (failure) throw new InputError(failure);
  const { verdict, model, reason } = results[0]!;
  if (verdict === 'sat') return { verdict, model: model as Record<string, string> };
  return verdict === 'unsat' ? { verdict } : { verdict: 'unknown', reason: reason as string };
}
