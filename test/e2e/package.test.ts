import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../.ci/shell.js';
import { execute, jsonLines, scratch } from '../cli/program.js';
import { GAMES_MODEL } from '../cli/samples.js';
import { startKernel } from '../jupyter/client.js';

const USE_OF_THE_LIBRARY = `import { solve } from 'omega-kernel';
const solution = await solve('3x = 12');
// @ts-expect-error Only a solution that is sat has a model.
solution.model;
export const x: string | undefined = solution.verdict === 'sat' ? solution.model.x : undefined;
`;

test('the packed package works outside the checkout', { timeout: 300_000 }, async () => {
  const cwd = scratch({ 'package.json': '{ "type": "module" }', 'use.ts': USE_OF_THE_LIBRARY });
  const succeed = async (command: string, args: string[], folder = cwd) => {
    const { status, stdout, stderr } = await execute(command, args, { cwd: folder });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
  await succeed('npm', ['pack', '--pack-destination', cwd], root);
  const tarball = readdirSync(cwd).find((name) => name.endsWith('.tgz'))!;
  await succeed('npm', [
    'install',
    '--prefix',
    cwd,
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    `./${tarball}`,
  ]);

  const program = join(cwd, 'node_modules', '.bin', 'omega-kernel');
  const lines = jsonLines(
    await succeed(program, ['run', '--json', 'node_modules/omega-kernel/notebooks/tour.ipynb']),
  );
  expect(lines).toContainEqual(expect.objectContaining({ command: 'solve', model: GAMES_MODEL }));

  await succeed(program, ['install', '--prefix', '.']);
  const { argv } = JSON.parse(readFileSync(join(cwd, 'share/jupyter/kernels/omega/kernel.json'), 'utf8'));
  expect(argv[1]).toContain(cwd);
  const { client } = await startKernel({ program: argv[1], args: argv.slice(3) });
  expect((await client.execute('eval 6 * 7')).results).toMatchObject([{ value: '42' }]);

  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  await succeed(process.execPath, [tsc, '--strict', '--module', 'nodenext', '--lib', 'es2023', 'use.ts']);
  const use = "console.log((await import('./use.js')).x)";
  expect(await succeed(process.execPath, ['--input-type=module', '--eval', use])).toBe('4\n');
});
