/** What the cell language means. A misread is the worst fault, so each form is pinned to its rows. */
import { describe, expect, test } from 'vitest';
import { ask, failureOf } from '../support/notebook.js';

const rowsOf = async (text: string) => (await ask(`${text}\nshow`)).constraints.join('; ');

function reads(cases: string[][]) {
  test.each(cases)('%j', async (text, rows) => expect(await rowsOf(text!)).toBe(rows));
}

describe('terms', () =>
  reads([
    ['2x + 2 y + 2*z + w*2 = 3(v + 1)', '2x + 2y + 2z + 2w = 3v + 3'],
    ['2e + 1 = 0x1', '2e + 1 = 0'],
    ['x = 2^32 + 2**2 + 1_000', 'x = 4294968300'],
    ['x = -2^2, y = 2^3^2, z = 2^-1', 'x = -4; y = 512; 2z = 1'],
    ['x/2 + y/3 <= 5/8', '12x + 8y <= 15'],
    ['y <= 0.75', '4y <= 3'],
    ['1/2x <= 3', 'x <= 6'],
    ['2x mod 3 = -x % 3', '(2x) mod 3 = (-x) mod 3'],
    ['x // 4 = x div 4 + 1', 'x div 4 = (x div 4) + 1'],
    ['a = -7 div 2, b = -7 mod 2, c = 7 div -2, d = -7 mod -2', 'a = -4; b = 1; c = -3; d = 1'],
    ['a = floor(-7/2), b = ceil(-7/2), c = monus(2, 5), d = 6 bmod 4', 'a = -4; b = -3; c = 0; d = -2'],
    ['|x| + |y| <= 2', 'abs(x) + abs(y) <= 2'],
    ['(x + 1)(y + 1) = 6', 'x*y + x + y + 1 = 6'],
    ["xy + X + größe + i' + x_max = 1", "xy + X + größe + i' + x_max = 1"],
  ]));

describe('formulas', () =>
  reads([
    ['3 <= 11x + 13y <= 21', '11x + 13y >= 3; 11x + 13y <= 21'],
    ['j == i1 = i2', 'j = i1; i1 = i2'],
    ['nat a, b; int c', 'a >= 0; b >= 0'],
    ['not a = 1 and b = 1 or c = 1', '(not (a = 1) and b = 1) or c = 1'],
    ['!(a = 1) && b = 1 || c = 1', '(not (a = 1) and b = 1) or c = 1'],
    ['a = 1 -> b = 1 -> c = 1', 'a = 1 -> (b = 1 -> c = 1)'],
    ['exists k: x = 2k or x = 3', 'exists k: x = 2k or x = 3'],
    ['x ≡ 1 (mod 3)', '3 | x - 1'],
  ]));

describe('lines', () =>
  reads([
    ['x +\n y <= 3 # a comment; y = 9', 'x + y <= 3'],
    ['(x\n + y) <= 3', 'x + y <= 3'],
    ['x = 1\r\nor x = 2\ry = 3', 'x = 1 or x = 2; y = 3'],
    ['x <= 3\n-y <= 2', 'x <= 3; -y <= 2'],
    ['count >= 3; top - 1 <= real; solve: next = 2', 'count >= 3; top - 1 <= real; next = 2'],
    ['NAT x; x = 1 OR x = 2', 'x >= 0; x = 1 or x = 2'],
  ]));

describe('commas', () =>
  reads([
    ['x >= 0, y >= 0', 'x >= 0; y >= 0'],
    ['x, y >= 0', 'x >= 0; y >= 0'],
    ['11 <= i1, i2 <= 20', 'i1 >= 11; i2 >= 11; i1 <= 20; i2 <= 20'],
    ['0 <= x, x <= 3', 'x >= 0; x <= 3'],
    ['0 <= x, y >= 3', 'x >= 0; y >= 3'],
    ['x = y, z = 3', 'x = y; z = 3'],
    ['a <= b, 2c <= d', 'a <= b; 2c <= d'],
    ['bool p; p, x >= 0', 'p; x >= 0'],
  ]));

describe('as people paste it', () =>
  reads([
    ['2·x − 3×y ≤ –4', '2x - 3y <= -4'],
    ['3 ∣ x ∧ ¬(x ≠ 3) ∨ x ≥ 9', '(3 | x and not (x != 3)) or x >= 9'],
    ['∀ n: ∃ k: n = 2k → x = 1', 'forall n: exists k: n = 2k -> x = 1'],
    ['σ₁ + σ1 + sigma1 + \\sigma_{1} = 4', '4sigma1 = 4'],
    ['x\u00a0<=\u200b 1\u200b0', 'x <= 10'],
    ['$4g_1 + 2g_2 \\leq 50$', '4g1 + 2g2 <= 50'],
    ['\\begin{aligned} x &\\le 3 \\\\\n \\frac{1}{2} y &\\geq z \\cdot 2 \\end{aligned}', 'x <= 3; y >= 4z'],
    ['$$\\left\\lfloor \\frac{x}{4} \\right\\rfloor \\ne 2$$', 'floor(x/4) != 2'],
    ['$x \\ge 1$ $y \\ge 2$', 'x >= 1; y >= 2'],
  ]));

test.each([
  ['x <= 0,75', 6, '`0.75`'],
  ['x <= 1,000', 6, '`1_000`'],
  ['x <= 1 000', 6, '`1_000`'],
  ['x <= 1e6', 6, 'Write `10^6` or `1*e6`.'],
  ['x => 3', 3, '`>=` for "at least", or `->`'],
  ['a <= b, c <= d', 7, '`a <= b and c <= ...`, or `a <= b <= ... and a <= c <= ...`'],
  ['a = 1 <-> b = 1 <-> c = 1', 17, 'could mean'],
  ['sqrt(x) = 2', 1, 'no function `sqrt`'],
  ['x = 2\\frac{1}{2}', 5, 'operator is missing'],
])('%s has two readings, and the error names them', async (text, column, advice) => {
  expect(await failureOf(text)).toMatchObject({ line: 1, column, message: expect.stringContaining(advice) });
});

test('the names of JavaScript are ordinary', async () => {
  const { model } = await ask(`problem __proto__; constructor: __proto__ = 1, constructor = 2, toString = 3
    use __proto__; solve`);
  expect(Object.entries(model)).toEqual([
    ['__proto__', '1'],
    ['constructor', '2'],
    ['toString', '3'],
  ]);
});

test('commands are read in any case and spelling', async () => {
  const system = '4y <= 3x + 2, 4y >= 3, x <= 5';
  for (const [typed, command] of [
    ['GRAY y', 'grey'],
    ['Normalise', 'normalize'],
    ['minimise x', 'minimize'],
    ['maximise x', 'maximize'],
  ])
    expect((await ask(`${system}; ${typed}`)).command).toBe(command);
});
