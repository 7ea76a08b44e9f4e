import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { privateJupyter } from '../../.ci/jupyter.js';
import { installPythonPackages, TEST_PACKAGES } from '../../.ci/python.js';

export type Server = Awaited<ReturnType<typeof startServer>>;

/** A real JupyterLab on loopback, with the kernel in dist/, its own settings, and an empty `folder` to serve. */
export async function startServer() {
  const python = installPythonPackages(TEST_PACKAGES);
  const home = mkdtempSync(join(tmpdir(), 'omega-lab-'));
  const folder = join(home, 'notebooks');
  mkdirSync(folder);
  const token = randomUUID();
  const env = privateJupyter(home);
  const options = [
    ...['--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${20000 + (process.pid % 10000)}`],
    // The page then has `window.jupyterapp`, whose commands are steadier to drive than its menus.
    '--expose-app-in-browser',
    '--LabApp.extension_manager=readonly',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
  ];
  const child = spawn(python, ['-m', 'jupyterlab', ...options], {
    cwd: folder,
    env: { ...env, JUPYTER_TOKEN: token },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  const exited = once(child, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (data) => {
      const address = (log += data).match(/(http:\/\/127\.0\.0\.1:\d+\/)lab/);
      if (address) resolve(address[1]!);
    });
    void exited.then(() => reject(new Error(`JupyterLab did not start:\n${log}`)));
  });
  const stop = async () => {
    child.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  };
  return { url, token, folder, python, env, stop };
}
