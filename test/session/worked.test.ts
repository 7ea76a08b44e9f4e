/** The classic worked examples, with the values that the literature gives. */
import { describe, expect, test } from 'vitest';
import { isRow, slackOf } from '../../kernel/algebra/row.js';
import { ask, notebookWith, run } from '../support/notebook.js';
import { readFormula } from '../support/read.js';

/** A row, whatever the side and the order of its terms. Its factor counts. */
function canonical(text: string) {
  const row = readFormula(text);
  if (!isRow(row)) return text;
  const { terms, constant } = slackOf(row);
  const sorted = [...terms].sort(([a], [b]) => a.localeCompare(b));
  const sign = row.relation === '=' && sorted[0]![1] < 0n ? -1n : 1n;
  const sum = [...sorted.map(([x, a]) => `${sign * a}${x}`), sign * constant].join(' + ');
  return `${sum} ${row.relation === '=' ? '=' : '>='} 0`;
}

function expectRows(rows: string[], expected: string) {
  expect(rows.map(canonical).sort()).toEqual(expected.split(', ').map(canonical).sort());
}

describe('normalizing', () => {
  test.each([
    ['8x + 6y <= 0', '4x + 3y <= 0'],
    ['4y >= 1', 'y >= 1'],
    ['24x + 12y + 10z = 4', '12x + 6y + 5z = 2'],
  ])('%s gives %s', async (row, normal) => {
    expect((await ask(`${row}; normalize`)).constraints).toEqual([normal]);
  });

  test.each(['3x + 3y = 2', '12x + 15y = 7'])('%s fails the gcd test', async (row) => {
    const { words, results } = await run(`${row}; normalize; solve`);
    expect(words).toMatch(/gcd/);
    expect(results).toMatchObject([{ constraints: ['false'] }, { verdict: 'unsat' }]);
  });

  test('balanced mod', async () => {
    const { values } = await ask('eval a bmod 4 for a in -4..4');
    expect(values).toEqual([0, 1, -2, -1, 0, 1, -2, -1, 0].map(String));
  });
});

describe('equations', () => {
  test('one', async () => {
    const notebook = await notebookWith('nat x, y; 4x + 3y = 7');
    expect(await notebook.ask('eliminate')).toMatchObject({
      variable: 'y',
      substitution: 'y = -4sigma1 + 1',
    });
    const second = await notebook.ask('eliminate');
    expect(second.substitution).toBe('x = 3sigma1 + 1');
    expectRows(second.constraints, '3sigma1 >= -1, 4sigma1 <= 1');
    expect((await notebook.ask('solutions')).models).toEqual([{ x: '1', y: '1' }]);
    expect((await ask('4x + 3y = 7; general')).formula).toBe('x = 3sigma1 + 1 and y = -4sigma1 + 1');
  });

  test('two', async () => {
    const notebook = await notebookWith('e1: 7x + 12y + 31z = 17; e2: 3x + 5y + 14z = 7');
    for (const [x, value, left] of [
      ['x', '-8sigma1 - 4y - z - 1', '-7sigma1 - 2y + 3z = 3, -24sigma1 - 7y + 11z = 10'],
      ['y', 'sigma1 + 3sigma2', '-3sigma1 - 2sigma2 + z = 1, -31sigma1 - 21sigma2 + 11z = 10'],
      ['z', '3sigma1 + 2sigma2 + 1', '2sigma1 + sigma2 = -1'],
    ]) {
      const { substitution, constraints } = await notebook.ask(`eliminate ${x} using e1`);
      expect(substitution).toBe(`${x} = ${value}`);
      expectRows(constraints, left!);
    }
    expect((await notebook.ask('next; next')).model).toEqual({ x: '12', y: '-3', z: '-1' });
  });
});

test.each(['integers', 'rationals'])('Fourier-Motzkin over the %s', async (domain) => {
  const notebook = await notebookWith(
    `problem over ${domain}; x - y <= 0, x - z <= 0, -x + y + 2z <= 0, -z <= -1`,
  );
  const first = await notebook.ask('eliminate x');
  expect(first.exact).toBe(true);
  expectRows(first.constraints, '2z <= 0, y + z <= 0, z >= 1');
  expect((await notebook.ask('eliminate z')).constraints.map(canonical)).toContain(canonical('2 <= 0'));
  expect((await notebook.ask('solve')).verdict).toBe('unsat');
});

describe('shadows', () => {
  const FLAT = '4y <= 2x, 4y <= -2x + 6, 4y >= 1';
  const NARROW = '4y <= 3x + 2, 4y <= -3x + 11, 4y >= 3';
  const PUGH = '3 <= 11x + 13y <= 21, -8 <= 7x - 9y <= 6';

  test.each([
    [FLAT, 'real x', '16y <= 12, 4y >= 1', 'unsat', 'unsat'],
    [FLAT, 'real y', '8x >= 4, 8x <= 20', 'sat', 'unsat'],
    ['2y <= 2x + 1, 2y <= -2x + 5, 4y >= 3', 'dark y', '8x >= 5, 8x <= 11', 'sat', 'sat'],
    [NARROW, 'dark y', '12x >= 13, 12x <= 23', 'unsat', 'sat'],
    [PUGH, 'real x', '190y >= -45, 190y <= 235', 'sat', 'unsat'],
    [PUGH, 'dark x', '190y >= 15, 190y <= 175', 'unsat', 'unsat'],
  ])('%s; %s', async (system, step, rows, verdict, overall) => {
    const { results } = await run(`${system}; ${step}; solve`);
    expectRows(results[0].constraints, rows);
    expect(results).toMatchObject([{ verdict }, { verdict: overall }]);
  });

  test('a point of the dark shadow lifts', async () => {
    expect((await ask('2y <= 2x + 1, 2y <= -2x + 5, 4y >= 3; dark y')).model).toEqual({ x: '1', y: '1' });
  });

  test('only the second grey case has solutions', async () => {
    const notebook = await notebookWith(`${NARROW}; dark y`);
    expect((await notebook.ask('grey')).cases).toEqual([
      { equation: '4y = 3', verdict: 'unsat' },
      { equation: '4y = 4', verdict: 'sat' },
      { equation: '4y = 5', verdict: 'unsat' },
    ]);
    expect((await notebook.ask('solutions')).models).toEqual([
      { x: '1', y: '1' },
      { x: '2', y: '1' },
    ]);
  });

  test('all 16 grey cases are empty', async () => {
    const { cases, count, verdict } = await ask(`${PUGH}; real x; dark; grey`);
    const family = (start: string, length: number) => Array.from({ length }, (_, i) => `${start} + ${i}`);
    expect([count, verdict]).toEqual(['16', 'unsat']);
    expect(cases.map(({ equation, verdict }) => [canonical(equation), verdict])).toEqual(
      [...family('11x = 3 - 13y', 10), ...family('7x = -8 + 9y', 6)].map((row) => [canonical(row), 'unsat']),
    );
  });
});

test('the game evening', async () => {
  const notebook = await notebookWith('nat g1, g2, g3; 4g1 + 2g2 + 5g3 = 50; 5g1 + 4g2 + 6g3 <= 60');
  expect((await notebook.ask('eliminate g2')).substitution).toBe('g2 = g1 - g3 - 3sigma1 + 1');
  const left = await notebook.ask('eliminate g3');
  expect(left.substitution).toBe('g3 = -2g1 + 2sigma1 + 16');
  expectRows(left.constraints, 'g1 >= 0, 3g1 - 5sigma1 >= 15, -g1 + sigma1 >= -8, 5g1 - 8sigma1 <= 24');
  const { lower, upper, exact } = await notebook.ask('eliminate g1');
  expect([lower.length, upper.length, exact]).toEqual([2, 2, false]);

  const shared = 'sigma1 >= -8, 2sigma1 <= 9, 8sigma1 >= -24';
  const [real, dark, grey] = (await notebook.run('real; dark; grey')).results;
  expectRows(real.constraints, `${shared}, sigma1 <= -3`);
  expectRows(dark.constraints, `${shared}, sigma1 <= -11`);
  expect([real.verdict, dark.verdict]).toEqual(['sat', 'unsat']);
  expect(grey.cases).toEqual([
    { equation: '3g1 = 5sigma1 + 15', verdict: 'sat' },
    { equation: '3g1 = 5sigma1 + 16', verdict: 'unsat' },
  ]);
  expect((await notebook.ask('case 1; eliminate g1')).substitution).toBe('g1 = -sigma1 - 4sigma2 + 1');
  expect((await notebook.run('solve; count')).results).toMatchObject([
    { model: { g1: '0', g2: '0', g3: '10' } },
    { count: '1' },
  ]);
});

test('a loop as constraints', async () => {
  expect((await ask('11 <= i1, i2 <= 20, i1 != i2, j = i1, j = i2 - 10; solve')).verdict).toBe('unsat');
});
