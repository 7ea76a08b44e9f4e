import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { KernelManager, KernelSpecAPI, ServerConnection } from '@jupyterlab/services';
import type { Kernel, KernelMessage } from '@jupyterlab/services';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { root } from '../../.ci/shell.js';
import { execute, omegaKernel } from '../cli/program.js';
import { GAMES, GAMES_MODEL, RESULT, storedResults } from '../cli/samples.js';
import { startServer } from './server.js';
import type { Server } from './server.js';

let server: Server;
let serverSettings: ServerConnection.ISettings;

beforeAll(async () => {
  server = await startServer();
  const { url, token } = server;
  serverSettings = ServerConnection.makeSettings({
    baseUrl: url,
    wsUrl: url.replace('http', 'ws'),
    token,
    appendToken: true,
  });
});

afterAll(() => server?.stop());

async function startKernel() {
  const manager = new KernelManager({ serverSettings });
  const kernel = await manager.startNew({ name: 'omega' });
  onTestFinished(async () => {
    await kernel.shutdown();
    manager.dispose();
  });
  await kernel.info;
  return kernel;
}

async function run(kernel: Kernel.IKernelConnection, code: string, onDisplay = () => undefined as unknown) {
  const future = kernel.requestExecute({ code, stop_on_error: true });
  const results: unknown[] = [];
  future.onIOPub = ({ header, content }) => {
    if (header.msg_type !== 'display_data') return;
    results.push((content as KernelMessage.IDisplayDataMsg['content']).data[RESULT]);
    onDisplay();
  };
  return { reply: (await future.done).content, results };
}

test('the server lists the kernel, with its logos', async () => {
  const { omega } = (await KernelSpecAPI.getSpecs(serverSettings)).kernelspecs;
  expect(omega).toMatchObject({ display_name: 'Omega', language: 'omega' });
  expect(Object.keys(omega!.resources).sort()).toEqual(['logo-32x32', 'logo-64x64', 'logo-svg']);
});

test('@jupyterlab/services runs cells, stops them with the state kept, and restarts', async () => {
  const kernel = await startKernel();
  await run(kernel, GAMES);
  expect((await run(kernel, 'solve')).results).toMatchObject([{ model: GAMES_MODEL }]);
  expect((await kernel.requestComplete({ code: 'retract bud', cursor_pos: 11 })).content).toMatchObject({
    matches: ['budget'],
  });

  // Far more work than fits before the interrupt, with few outputs.
  const long = `g1 >= 1; eval 0\n${'expect g1 + g2 >= 0\n'.repeat(50_000)}`;
  let interrupted: Promise<void> | undefined;
  const stopped = await run(kernel, long, () => (interrupted ??= kernel.interrupt()));
  expect(stopped.reply).toMatchObject({ status: 'error', ename: 'Interrupted' });
  expect((await run(kernel, 'solve')).results).toMatchObject([{ model: GAMES_MODEL }]);

  await kernel.restart();
  const afresh = await run(kernel, 'g3 = 1; solve');
  expect(afresh).toMatchObject({ reply: { execution_count: 1 }, results: [{ model: { g3: '1' } }] });
});

test('the kernel passes jupyter_kernel_test', async () => {
  const { status, stderr } = await execute(server.python, [join(root, 'test/e2e/conformance.py')], {
    env: server.env,
  });
  expect(status, stderr).toBe(0);
  for (const name of [
    'kernel_info',
    'completion',
    'is_complete',
    'error',
    'display_data',
    'history',
    'inspect',
  ]) {
    expect(stderr).toMatch(new RegExp(`test_${name} .* ok`));
  }
});

test('nbconvert runs the tour, and gets the outputs that `run` gets', async () => {
  const tour = join(server.folder, 'tour.ipynb');
  copyFileSync(join(root, 'notebooks', 'tour.ipynb'), tour);
  const args = ['-m', 'nbconvert', '--execute', '--to', 'notebook', '--inplace', tour];
  const { status, stderr } = await execute(server.python, args, { env: server.env });
  expect(status, stderr).toBe(0);
  expect(storedResults(JSON.parse(readFileSync(tour, 'utf8')))).toContainEqual(
    expect.objectContaining({ command: 'solve', model: GAMES_MODEL }),
  );
  expect(await omegaKernel(['run', tour, '--check'])).toEqual({ status: 0, stdout: '', stderr: '' });
});
