import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { splitCells } from '../../kernel/cli/source.js';
import { jsonLines, omegaKernel, scratch } from './program.js';
import { GAMES, GAMES_MODEL } from './samples.js';

test('--version and --help', async () => {
  expect(await omegaKernel(['--version'])).toEqual({
    status: 0,
    stdout: `${manifest.version}\n`,
    stderr: '',
  });
  expect(await omegaKernel(['run', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--check'),
  });
});

test.each([
  [[], 'Usage'],
  [['rnu'], 'Did you mean run?'],
  [['run'], 'missing required argument'],
  [['run', '-', '--timeout', '-1'], 'number of seconds'],
  [['run', '-', '--memory', '1'], 'megabytes'],
  [['run', '-', '--check'], '.ipynb'],
  [['run', 'a.ipynb', 'b.ipynb', '--output', 'c.ipynb'], 'one notebook'],
  [['run', 'a.ipynb', '--check', '--output', 'c.ipynb'], 'cannot be used with'],
  [['run', 'missing.omega'], 'Cannot read missing.omega: no such file'],
  [['install', '--user', '--prefix', 'here'], 'cannot be used with'],
])('%j is a wrong call', async (args, cause) => {
  const outcome = await omegaKernel(args, { cwd: scratch() });
  expect(outcome).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(cause) });
});

test('--json has a line for each command, quiet or not, and none for a constraint', async () => {
  const input = `problem games\n${GAMES}\n# %%\nsolve\nexpect sat`;
  const { status, stdout } = await omegaKernel(['run', '-', '--json'], { input });
  const lines = jsonLines(stdout);
  expect(lines.map(({ command }) => command)).toEqual(['problem', 'solve', 'expect']);
  expect(lines[1]).toEqual({
    file: '-',
    command: 'solve',
    ms: expect.any(Number),
    verdict: 'sat',
    model: GAMES_MODEL,
  });
  expect(status).toBe(0);
});

test('an error ends its file, is located in the file, and the next file starts afresh', async () => {
  const cwd = scratch({
    'a.omega': 'x = 1\r\n# %% second\r\nsolve\r\n# %%\r\n\r\n  expect unsat\r\n# %%\r\nsolve',
    'b.omega': Buffer.from('\ufeffx = 2; solve', 'utf16le'),
  });
  const json = await omegaKernel(['run', '--json', 'a.omega', 'b.omega'], { cwd });
  expect(jsonLines(json.stdout)).toMatchObject([
    { file: 'a.omega', model: { x: '1' } },
    { file: 'a.omega', command: 'expect', error: { message: expect.any(String), line: 6, column: 3 } },
    { file: 'b.omega', model: { x: '2' } },
  ]);
  expect([json.status, json.stderr]).toEqual([1, '']);

  const text = await omegaKernel(['run', 'a.omega', 'b.omega'], { cwd });
  expect(text.stdout).toMatch(/x = 1[^]*==> b\.omega <==[^]*x = 2/);
  expect(text.stderr).toMatch(/^a\.omega:6:3: .*\n.*expect unsat\n.*\^/);
  expect(text.status).toBe(1);
});

test('only a whole `# %%` line separates cells', () => {
  const parts = splitCells('a # %%\n#%%\n# %% [markdown]\n# %%smtlib\nb');
  expect(parts).toEqual([
    { cell: { code: 'a # %%' }, linesBefore: 0 },
    { cell: { code: '# %%smtlib\nb' }, linesBefore: 3 },
  ]);
});

test('unsat is no failure, and deep nesting has the stack that it needs', async () => {
  const input = `${'('.repeat(4900)}2x${')'.repeat(4900)} = 1\nsolve`;
  const { status, stdout } = await omegaKernel(['run', '-', '--json'], { input });
  expect([status, jsonLines(stdout)]).toMatchObject([0, [{ verdict: 'unsat' }]]);
});

test('input of more than 16 MB is refused', async () => {
  const { status, stdout } = await omegaKernel(['run', '-', '--json'], {
    input: Buffer.alloc(2 ** 24 + 1, ' '),
  });
  expect([status, jsonLines(stdout)]).toMatchObject([
    1,
    [{ error: { message: expect.stringContaining('16 MB') } }],
  ]);
});

test('neither a file name nor its text becomes a terminal escape', async () => {
  const file = 'a\x1b[2J\x9b.omega';
  const cwd = scratch({ [file]: 'x < \x1b[2J' });
  const text = await omegaKernel(['run', file, file], { cwd });
  const json = await omegaKernel(['run', '--json', file], { cwd });
  expect((text.stdout + text.stderr + json.stdout).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(jsonLines(json.stdout)).toMatchObject([{ file, error: { line: 1 } }]);
});
