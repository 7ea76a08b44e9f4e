import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** A step that failed for a reason that the user can mend. It is shown without a stack trace. */
export class SetupError extends Error {}

/**
 * Runs one step of the set-up in the checkout.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {string} advice what to say if it fails
 * @returns {void}
 */
export function step(command, args, advice) {
  // Standard output is left to the program that the set-up leads to.
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new SetupError(advice);
}

/**
 * @param {string} command
 * @param {readonly string[]} args
 * @returns {boolean}
 */
export function succeeds(command, args) {
  return spawnSync(command, args, { stdio: 'ignore' }).status === 0;
}

/**
 * Gives the terminal to a program, and ends with its status.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {void}
 */
export function handOver(command, args, env = process.env) {
  const child = spawn(command, args, { cwd: root, stdio: 'inherit', env });
  process.on('SIGTERM', () => child.kill());
  process.on('SIGHUP', () => child.kill());
  process.on('SIGINT', () => {
    // A terminal sends Ctrl-C to the child as well, and JupyterLab would take a second one for "yes".
    if (!process.stdin.isTTY) child.kill();
  });
  child.on('exit', (status) => process.exit(status ?? 1));
}

/**
 * @param {() => Promise<void>} script
 * @returns {Promise<void>}
 */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
