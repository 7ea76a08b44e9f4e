import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { installPythonPackages, TEST_PACKAGES } from '../../.ci/python.js';
import { omegaKernel, scratch } from './program.js';

function surroundings(PATH = scratch()) {
  const data = scratch();
  const env: NodeJS.ProcessEnv = { PATH, JUPYTER_DATA_DIR: data };
  const call = (...args: string[]) => omegaKernel(args, { env });
  const problems = async (...args: string[]) => {
    const { status, stdout, stderr } = await call('doctor', ...args);
    const found = stdout.match(/^problem .*\n.*/gm) ?? [];
    expect([status, stderr], stdout).toEqual([found.length > 0 ? 1 : 0, '']);
    return found.join('\n');
  };
  return { env, call, problems, file: join(data, 'kernels', 'omega', 'kernel.json') };
}

test('doctor explains why Jupyter does not list the kernel', async () => {
  const { env, call, problems } = surroundings(dirname(installPythonPackages(TEST_PACKAGES)));
  expect(await problems()).toMatch(/in none of .*\n +Run omega-kernel install/);

  const prefix = scratch();
  await call('install', '--prefix', prefix);
  const data = join(prefix, 'share', 'jupyter');
  expect(await problems('--prefix', prefix)).toContain(`Add ${data} to JUPYTER_PATH`);

  env.JUPYTER_PATH = data;
  await call('install');
  const { status, stdout } = await call('doctor');
  expect(stdout).toMatch(/hides the one in[^]*ok +The kernel starts and runs a cell/);
  expect(status).toBe(0);
});

test('doctor explains why the kernel cannot start, with no Jupyter at hand', async () => {
  const { call, problems, file } = surroundings();
  await call('install');
  expect(await problems()).toBe('');

  const { argv } = JSON.parse(readFileSync(file, 'utf8'));
  const broken = join(scratch({ 'kernel.js': 'require("a-missing-package")' }), 'kernel.js');
  for (const [spec, cause] of [
    [{ argv: argv.with(0, '/gone/node') }, /\/gone\/node, which is gone/],
    [{ argv: argv.with(1, '/gone/kernel.js') }, /moved or removed/],
    [{ argv: argv.with(1, broken) }, /ended at once .*Cannot find module 'a-missing-package'/],
    [{ argv: argv.with(-1, 'plenty') }, /whole number of megabytes/],
    [{ argv: 'node' }, /argv is not a command line/],
  ] as const) {
    writeFileSync(file, JSON.stringify(spec));
    expect(await problems()).toMatch(cause);
  }
});
