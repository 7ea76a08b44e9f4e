import { type TestContext, expect } from 'vitest';
import { execute, scratch } from '../cli/program.js';
import { onPath } from '../../kernel/cli/location.js';

/** Without pdflatex the test is skipped, except in CI. */
export async function expectCompiles(tex: string, { skip }: TestContext) {
  if (!process.env.CI && !onPath('pdflatex')) skip('There is no pdflatex on PATH.');
  const cwd = scratch({ 'page.tex': tex });
  const { status, stdout } = await execute(
    'pdflatex',
    ['-interaction=nonstopmode', '-halt-on-error', 'page.tex'],
    { cwd },
  );
  expect(status, stdout.slice(-1500)).toBe(0);
}
