import type { Failure } from '../session/index.js';
import type { Answer, Argument, Job, Listener } from './calls.js';
import { MAX_INPUT_BYTES } from './files.js';
import type { Limits } from './limits.js';
import { Thread, ThreadLost } from './thread.js';

const INTERRUPTED = wholeCell('Interrupted', 'The cell was stopped, and has changed nothing.');

/**
 * A session whose cells run in a worker. When the worker is lost, a new one goes on from the last `save`.
 * Callers wait for one call to end before they make the next.
 */
export class Runner {
  private thread: Thread;
  private snapshot?: Uint8Array;
  private unsaved = false;
  private saving?: Promise<void>;

  constructor(private readonly limits: Limits) {
    this.thread = new Thread(limits);
  }

  /** Resolves to the cell's failure, if there is one, and never rejects. */
  async run(job: Job, listener: Listener, signal?: AbortSignal): Promise<Failure | undefined> {
    if (Buffer.byteLength(job.cell.code) > MAX_INPUT_BYTES) {
      return wholeCell('Too large', 'The cell is larger than the limit of 16 MB.');
    }
    await this.savedOrStopped(signal);
    if (signal?.aborted) return INTERRUPTED;
    try {
      const { changed, failure } = await this.thread.call('run', job, { listener, signal });
      this.unsaved ||= changed;
      return failure;
    } catch (error) {
      const failure = this.explain(error);
      this.replaceThread();
      return failure;
    }
  }

  /** Copies the state out of the worker. It is apart from `run` so that a cell's answer need not wait for it. */
  save(): void {
    if (!this.unsaved || this.saving) return;
    this.saving = this.thread
      .call('snapshot', undefined)
      .then((snapshot) => {
        this.snapshot = snapshot;
        this.unsaved = false;
      })
      // The state stays unsaved, and if it is ever lost, `explain` says so.
      .catch(() => undefined)
      .finally(() => (this.saving = undefined));
  }

  /** A question that changes nothing. */
  async ask<Name extends 'complete' | 'inspect' | 'isComplete'>(
    name: Name,
    argument: Argument<Name>,
    signal?: AbortSignal,
  ): Promise<Answer<Name>> {
    await this.saving;
    try {
      return await this.thread.call(name, argument, { signal });
    } catch (error) {
      // A loss of unsaved work is left for the next cell to find, where the user will see it.
      if (error instanceof ThreadLost && !this.unsaved) this.replaceThread();
      throw error;
    }
  }

  /** A fresh state. The worker is kept if it can be, since its code is warm. */
  async reset(): Promise<void> {
    await this.saving;
    this.snapshot = undefined;
    this.unsaved = false;
    await this.thread.call('reset', undefined).catch(() => this.replaceThread());
  }

  close(): void {
    this.thread.end();
  }

  private replaceThread(): void {
    this.thread.end();
    this.thread = new Thread(this.limits, this.snapshot);
    this.unsaved = false;
  }

  private async savedOrStopped(signal?: AbortSignal): Promise<void> {
    const { saving } = this;
    if (!saving || signal?.aborted) return;
    await new Promise<void>((resolve) => {
      const wake = (): void => {
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      signal?.addEventListener('abort', wake);
      void saving.then(wake);
    });
  }

  private explain(error: unknown): Failure {
    const { name, message } = this.describe(error);
    const loss = ' What the cells just before it did is lost too: restart and run the notebook again.';
    return wholeCell(name, this.unsaved ? message + loss : message);
  }

  private describe(error: unknown): Pick<Failure, 'name' | 'message'> {
    const reason = error instanceof ThreadLost ? error.reason : 'died';
    if (reason === 'stopped') return INTERRUPTED;
    if (reason === 'memory') {
      const message = `The cell needed more than ${this.limits.memory} MB, and has changed nothing. The option --memory sets the limit.`;
      return { name: 'Out of memory', message };
    }
    const message = `The cell could not be finished, and has changed nothing. ${(error as Error).message}`;
    return { name: 'Internal error', message };
  }
}

function wholeCell(name: string, message: string): Failure {
  return { name, message, line: 1, column: 1, excerpt: [] };
}
