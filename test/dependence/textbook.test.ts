import { expect, test } from 'vitest';
import { formulaText } from '../../kernel/render/formula.js';
import { dependencesOf, nestsIn, verdictsOf } from './support.js';

const worked = (read: string) => `for (i = 11; i <= 20; i++) a[i] = ${read} + 3;`;

test('one loop, three subscripts', () => {
  expect(verdictsOf(worked('a[i]'))).toBe('i:parallel');
  expect(verdictsOf(worked('a[i-1]'))).toBe('i:serial');
  expect(dependencesOf(worked('a[i-1]'))).toEqual(['flow a[i] a[i-1] (<) (1)']);
  expect(verdictsOf(worked('a[i-10]'))).toBe('i:parallel');
});

test('a system has readable names and labels', () => {
  const { problem, rows } = nestsIn(worked('a[i-10]'))[0]!.refuted[0]!;
  expect(problem).toBe('dep1');
  expect(rows.map(({ label, formula }) => `${label}: ${formulaText(formula)}`)).toEqual([
    'from_i1: i1 >= 11',
    'to_i1: i1 <= 20',
    'from_i2: i2 >= 11',
    'to_i2: i2 <= 20',
    'subscript: i1 = i2 - 10',
    'order_i: i1 < i2',
  ]);
});

test('matrix multiplication', () => {
  const text = `for (i = 0; i < n; i++) for (j = 0; j < n; j++) for (k = 0; k < n; k++)
    c[i][j] += a[i][k] * b[k][j];`;
  expect(verdictsOf(text)).toBe('i:parallel j:parallel k:serial');
  expect(dependencesOf(text)).toEqual(
    ['flow', 'anti', 'output'].map((kind) => `${kind} c[i][j] c[i][j] (=,=,<) (0,0,*)`),
  );
});

test('Jacobi', () => {
  const text = `for (t = 0; t < T; t++) {
    for (i = 1; i < n - 1; i++) for (j = 1; j < n - 1; j++)
      b[i][j] = 0.25 * (a[i-1][j] + a[i+1][j] + a[i][j-1] + a[i][j+1]);
    for (i = 1; i < n - 1; i++) for (j = 1; j < n - 1; j++) a[i][j] = b[i][j];
  }`;
  expect(verdictsOf(text)).toBe('t:serial i:parallel j:parallel i:parallel j:parallel');
});

test('Gauss-Seidel', () => {
  const text = `for (i = 1; i < n - 1; i++) for (j = 1; j < n - 1; j++)
    a[i][j] = 0.25 * (a[i-1][j] + a[i+1][j] + a[i][j-1] + a[i][j+1]);`;
  expect(verdictsOf(text)).toBe('i:serial j:serial');
  expect(dependencesOf(text)).toEqual([
    'flow a[i][j] a[i-1][j] (<,=) (1,0)',
    'flow a[i][j] a[i][j-1] (=,<) (0,1)',
    'anti a[i+1][j] a[i][j] (<,=) (1,0)',
    'anti a[i][j+1] a[i][j] (=,<) (0,1)',
  ]);
});

test('LU decomposition', () => {
  const text = `for (k = 0; k < n; k++) {
    for (i = k + 1; i < n; i++) a[i][k] /= a[k][k];
    for (i = k + 1; i < n; i++) for (j = k + 1; j < n; j++) a[i][j] -= a[i][k] * a[k][j];
  }`;
  expect(verdictsOf(text)).toBe('k:serial i:parallel i:parallel j:parallel');
});

test('a wavefront, before and after skewing', () => {
  const plain = 'for (i = 1; i <= n; i++) for (j = 1; j <= n; j++) a[i][j] = a[i-1][j] + a[i][j-1];';
  expect(verdictsOf(plain)).toBe('i:serial j:serial');
  const skewed = `for (w = 2; w <= 2*n; w++) for (i = max(1, w - n); i <= min(n, w - 1); i++)
    a[i][w-i] = a[i-1][w-i] + a[i][w-i-1];`;
  expect(verdictsOf(skewed)).toBe('w:serial i:parallel');
  expect(dependencesOf(skewed)).toEqual([
    'flow a[i][w-i] a[i-1][w-i] (<,<) (1,1)',
    'flow a[i][w-i] a[i][w-i-1] (<,=) (1,0)',
  ]);
});

test('witnesses are the smallest, and share their sizes', () => {
  const [nest] = nestsIn('for (i = 0; i < n; i++) a[i] = a[i-1] + a[i-4];');
  expect(nest!.dependences.map(({ witness }) => witness)).toEqual([
    { source: [0n], sink: [1n], sizes: new Map([['n', 5n]]) },
    { source: [0n], sink: [4n], sizes: new Map([['n', 5n]]) },
  ]);
});
