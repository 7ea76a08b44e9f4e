import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.js';
import { root, SetupError, step } from './shell.js';

export const cli = join(root, 'dist', 'cli.js');

/**
 * Installs the npm packages if any is missing, and builds the kernel.
 * @returns {Promise<void>}
 */
export async function setUpKernel() {
  if (parseInt(process.versions.node) < 20) {
    throw new SetupError(`omega-kernel needs Node 20 or later, and this is Node ${process.versions.node}.`);
  }
  if (!packagesMatchLock()) {
    console.error('Installing the npm packages …');
    // With scripts, npm would also build the type declarations. Only zeromq may need its own, to compile.
    npm(['install', '--include=dev', '--no-save', '--ignore-scripts', '--no-audit', '--no-fund']);
    npm(['rebuild', 'zeromq']);
  }
  await bundle();
}

/** @returns {boolean} */
function packagesMatchLock() {
  /** @type {Record<string, { version: string, optional?: boolean, devOptional?: boolean }>} */
  const locked = readJson(join(root, 'package-lock.json')).packages;
  return Object.entries(locked).every(([folder, { version, optional, devOptional }]) => {
    if (folder === '' || optional || devOptional) return true;
    const manifest = join(root, folder, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

/**
 * @param {string} path
 * @returns {{ version: string, packages: {} }}
 */
function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}

/**
 * @param {readonly string[]} args
 * @returns {void}
 */
function npm(args) {
  const advice = `npm ${args[0]} failed. Check the network and try again.`;
  // On Windows `npm` is a batch file, which cannot be started without a shell. Its script can.
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) step(process.execPath, [script, ...args], advice);
  else step('npm', args, advice);
}
