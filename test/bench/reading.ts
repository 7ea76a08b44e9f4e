/** How the time to read grows with the input, and how quickly input beyond a limit is refused. */
import { spawnSync } from 'node:child_process';
import { cli } from '../../.ci/setup.js';
import { times } from '../solver/engine/problems.js';
import { product } from './solvers/process.js';
import { type Suite, fail, figure, printTable } from './suite.js';

const names = (n: number) => times(n, (i) => `x${i}`);

const INPUTS: Record<string, (n: number) => string> = {
  rows: (n) => times(n, (i) => `3x${i} - 2x${i + 1} <= ${i}`).join('\n'),
  'terms of one sum': (n) => `${names(n).join(' + ')} = 1`,
  'names in one list': (n) => `0 <= ${names(n).join(', ')} <= 9`,
  'cases of one disjunction': (n) => times(n, (i) => `x = ${i}`).join(' or '),
  'rows of LaTeX': (n) =>
    `\\begin{aligned}${times(n, (i) => `3x_{${i}} &\\le ${i}`).join(' \\\\\n')}\\end{aligned}`,
  'SMT-LIB assertions': (n) =>
    `%%smtlib\n${times(n, (i) => `(declare-const x${i} Int) (assert (<= (* 3 x${i}) ${i}))`).join('\n')}`,
  'C declarations': (n) =>
    `%%loops\n${times(n, (i) => `double a${i}[100]; /* one array */`).join('\n')}\nfor (i = 0; i < n; i++) a0[i] = 0;`,
};

const DEEP = 100_000;

const BEYOND: Record<string, string> = {
  '17 MB': 'x >= 1\n'.repeat(2_500_000),
  'nesting of 100,000': `${'('.repeat(DEEP)}x${')'.repeat(DEEP)} = 1`,
  'the same in SMT-LIB': `%%smtlib\n(assert ${'(not '.repeat(DEEP)}true${')'.repeat(DEEP)})`,
  'the same in C': `%%loops\n${'{'.repeat(DEEP)}${'}'.repeat(DEEP)}`,
  '1,000,000 digits': `x = ${'7'.repeat(1e6)}`,
  '9^9^9': 'x = 9^9^9',
};

const SIZES = [5000, 50_000];

async function growth() {
  const reader = product();
  const rows = [];
  for (const [name, make] of Object.entries(INPUTS)) {
    const durations = [];
    for (const size of SIZES) {
      const { ms, error } = await reader.time({ text: make(size), limit: 60 });
      if (error) fail(`${name}: ${error}`);
      durations.push(ms);
    }
    rows.push([name, ...durations.map(figure), figure(durations[1]! / durations[0]!)]);
  }
  reader.stop();
  printTable(['input', ...SIZES.map((size) => `${size.toLocaleString('en-US')}, ms`), 'growth'], rows);
}

function refusals() {
  const rows = Object.entries(BEYOND).map(([name, input]) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [cli, 'run', '-', '--memory', '512'], {
      input,
      timeout: 20_000,
    });
    if (status !== 1 || !/limit of (16 MB|5,000|100,000)/.test(`${stderr}`)) fail(`${name} gave: ${stderr}`);
    return [name, figure(performance.now() - start)];
  });
  printTable(['refused by `run --memory 512`', 'ms, start included'], rows);
}

export const reading: Suite = {
  title: 'Reading',
  async run() {
    await growth();
    console.log();
    refusals();
  },
};
