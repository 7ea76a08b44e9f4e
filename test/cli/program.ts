import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { cli } from '../../.ci/setup.js';

interface Surroundings {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Buffer;
}

export function execute(command: string, args: string[], { input = '', ...options }: Surroundings = {}) {
  return new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(command, args, { ...options, maxBuffer: 2 ** 28 }, (_error, stdout, stderr) =>
      resolve({ status: child.exitCode, stdout, stderr }),
    );
    // A program that refuses its input need not read all of it.
    child.stdin!.on('error', () => undefined).end(input);
  });
}

export function omegaKernel(args: string[], surroundings?: Surroundings) {
  return execute(process.execPath, [cli, ...args], surroundings);
}

/** Runs a script that must succeed, with this checkout's `omega-kernel` on PATH. Returns what it prints. */
export async function shell(script: string, cwd: string, variables: NodeJS.ProcessEnv = {}) {
  writeFileSync(join(cwd, 'omega-kernel'), `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, ...variables };
  env.PATH = [cwd, env.PATH].join(delimiter);
  const { status, stdout, stderr } = await execute('sh', ['-ec', script], { cwd, env });
  expect(status, stderr).toBe(0);
  return { stdout, stderr };
}

export function jsonLines(text: string) {
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** A folder for one test, with a space in its path. */
export function scratch(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'omega test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
