/** The thread that holds the state and runs cells. It must never hold a socket: ending it would then abort. */
import { deserialize, serialize } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { complete, initialState, inspect, isComplete, runCell } from '../session/index.js';
import type { Output, State } from '../session/index.js';
import type { Calls, Job, Notice, RenderedOutput, WorkerData } from './calls.js';
import { nodeHost } from './host.js';

const { timeout, stop, snapshot } = workerData as WorkerData;
let state = snapshot ? (deserialize(snapshot) as State) : initialState({ timeout });

const calls: Calls = {
  async run({ cell, directory, forms }) {
    const before = state;
    const outcome = await runCell(before, cell, {
      ...nodeHost(directory),
      interrupted: () => Atomics.load(stop, 0) !== 0,
      emit: async (output) => post({ kind: 'output', output: await render(output, forms) }),
      progress: (progress) => post({ kind: 'progress', progress }),
    });
    state = outcome.state;
    return { changed: state !== before, failure: outcome.failure };
  },
  reset() {
    state = initialState({ timeout });
  },
  snapshot: () => serialize(state),
  complete: ({ code, offset }) => complete(state, code, offset),
  inspect: ({ code, offset }) => inspect(state, code, offset),
  isComplete,
};

async function render(output: Output, forms: Job['forms']): Promise<RenderedOutput> {
  return {
    role: output.role,
    result: output.result,
    text: forms.text ? output.text() : undefined,
    bundle: forms.bundle && output.role !== 'quiet' ? await output.bundle() : undefined,
  };
}

function post(notice: Notice): void {
  parentPort!.postMessage(notice);
}

parentPort!.on('message', async ({ name, argument }: { name: keyof Calls; argument: never }) => {
  try {
    post({ kind: 'return', value: await calls[name](argument) });
  } catch (error) {
    post({ kind: 'throw', message: error instanceof Error ? error.message : String(error) });
  }
});
