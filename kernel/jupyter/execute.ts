import type { KernelMessage } from '@jupyterlab/services';
import type { Cell } from '../session/index.js';
import { Display } from './display.js';
import type { Publish } from './display.js';
import { codeOf } from './editing.js';
import { errorContent } from './failure.js';
import type { ErrorContent } from './failure.js';
import { History } from './history.js';
import type { ShellQueue } from './queue.js';
import type { Runner } from './runner.js';
import type { Request } from './wire.js';

type ExecuteReply = KernelMessage.IExecuteReplyMsg['content'];

/** The protocol has deprecated the status `aborted` in favour of an error. */
const NOT_RUN: ErrorContent = { ename: 'Not run', evalue: 'An earlier cell failed.', traceback: [] };

const NO_EXPRESSIONS = {
  status: 'error',
  ename: 'Not supported',
  evalue: 'This kernel has no user expressions. Use eval in a cell.',
  traceback: [],
};

/** Answers `execute_request`, and keeps the count and the history of cells. */
export class Executor {
  readonly history = new History();
  count = 0;

  constructor(
    private readonly runner: Runner,
    private readonly queue: ShellQueue,
  ) {}

  async execute(request: Request, publish: Publish, signal: AbortSignal): Promise<ExecuteReply> {
    if (this.queue.isDropped(request)) return { status: 'error', execution_count: this.count, ...NOT_RUN };
    const { silent, store_history, stop_on_error, user_expressions } = request.content;
    const cell = cellOf(request);
    if (!silent && store_history !== false) this.history.add(++this.count, cell.code);

    const show: Publish = silent ? () => undefined : publish;
    show('execute_input', { code: cell.code, execution_count: this.count });
    const display = new Display(show);
    const job = { cell, directory: '.', forms: { text: false, bundle: !silent } };
    const failure = await this.runner.run(job, display, signal);
    display.removeProgress();

    if (!failure) {
      const refusals = Object.keys(user_expressions ?? {}).map((name) => [name, NO_EXPRESSIONS]);
      return {
        status: 'ok',
        execution_count: this.count,
        user_expressions: Object.fromEntries(refusals),
        payload: [],
      };
    }
    if (!silent && stop_on_error !== false) await this.queue.dropBehind(request);
    this.queue.clearInterrupt();
    const error = errorContent(failure);
    show('error', error);
    return { status: 'error', execution_count: this.count, ...error };
  }
}

/** `cellId` and `deletedCells` are customs of some clients, and no part of the protocol. */
function cellOf({ content, metadata: { cellId, deletedCells } }: Request): Cell {
  return {
    code: codeOf(content),
    id: typeof cellId === 'string' && cellId !== '' ? cellId : undefined,
    deleted: Array.isArray(deletedCells) ? deletedCells.filter((id) => typeof id === 'string') : undefined,
  };
}
