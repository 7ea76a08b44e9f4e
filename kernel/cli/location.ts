import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { WrongCall } from './terminal.js';

export interface Location {
  readonly sysPrefix?: boolean;
  readonly prefix?: string;
}

export function kernelspecDirectory({ sysPrefix, prefix }: Location): string {
  if (prefix === '') throw new WrongCall('--prefix needs a folder.');
  const root = sysPrefix ? jupyterPrefix() : prefix;
  const data = root === undefined ? userDataDirectory() : join(root, 'share', 'jupyter');
  return resolve(data, 'kernels', 'omega');
}

/** As Jupyter finds it, but without needing Python. */
export function userDataDirectory(platform = process.platform, env = process.env, home = homedir()): string {
  if (env.JUPYTER_DATA_DIR) return env.JUPYTER_DATA_DIR;
  if (platform === 'darwin') return join(home, 'Library', 'Jupyter');
  if (platform === 'win32') {
    return env.APPDATA ? join(env.APPDATA, 'jupyter') : join(home, '.jupyter', 'data');
  }
  return join(env.XDG_DATA_HOME || join(home, '.local', 'share'), 'jupyter');
}

/** The first Python on PATH need not be the one that runs Jupyter, so the one beside `jupyter` is asked first. */
function jupyterPrefix(): string {
  const program = process.platform === 'win32' ? 'jupyter.exe' : 'jupyter';
  const jupyter = (process.env.PATH ?? '')
    .split(delimiter)
    .map((directory) => join(directory, program))
    .find(existsSync);
  const names = ['python3', 'python'];
  const beside = jupyter ? names.map((name) => join(dirname(realpathSync(jupyter)), name)) : [];
  for (const python of [...beside, ...names]) {
    const { status, stdout } = spawnSync(python, ['-c', 'import json, sys; print(json.dumps(sys.prefix))']);
    if (status === 0) return JSON.parse(stdout.toString()) as string;
  }
  throw new WrongCall('--sys-prefix needs Python on PATH. Activate its environment, or use --prefix DIR.');
}
