import { describe, expect, test } from 'vitest';
import { Budget } from '../../kernel/algebra/budget.js';
import { holdsAt } from '../../kernel/algebra/evaluate.js';
import { FALSE, TRUE, and, conjuncts, or } from '../../kernel/algebra/formula.js';
import type { Domain, Formula } from '../../kernel/algebra/formula.js';
import { constant, scale, shift } from '../../kernel/algebra/linear.js';
import { rational } from '../../kernel/algebra/rational.js';
import { row, slackOf, tighten } from '../../kernel/algebra/row.js';
import type { Row } from '../../kernel/algebra/row.js';
import type { Claim } from '../../kernel/exercises/claim.js';
import { KINDS, LEVELS } from '../../kernel/exercises/exercise.js';
import { generate } from '../../kernel/exercises/generate.js';
import { mark } from '../../kernel/exercises/marking/mark.js';
import { rightAnswer } from '../../kernel/exercises/solution.js';
import { taskOf } from '../../kernel/exercises/task.js';
import { readFormula } from '../support/read.js';
import { formulasOf, systemOf } from '../../kernel/omega/system.js';

const budget = new Budget();

function found(problem: string, step: string, answer: string, domain: Domain = 'integers') {
  const system = systemOf(
    conjuncts(readFormula(problem)).map((formula) => ({ formula })),
    domain,
  );
  const [kind, variable] = step.split(' ');
  return mark({ kind, variable, formula: readFormula(answer) } as Claim, { problem: system }, budget).kind;
}

const PUGH = '3 <= 11x + 13y <= 21, -8 <= 7x - 9y <= 6';
const REFUTED = '4y <= 2x, 4y <= -2x + 6, 4y >= 1';
const GREY = '4y <= 3x + 2, 4y <= -3x + 11, 4y >= 3';
const MOTZKIN = 'x - y <= 0, x - z <= 0, -x + y + 2z <= 0, -z <= -1';
const TWO = '7x + 12y + 31z = 17, 3x + 5y + 14z = 7';

describe('shadows', () => {
  test.each([
    [PUGH, 'real x', '-45 <= 190y <= 235', 'right'],
    [PUGH, 'real x', 'y <= 1 and y >= 0', 'right'],
    [PUGH, 'real x', 'y = 0 or y = 1', 'right'],
    [PUGH, 'real x', '-45/190 <= y < 2', 'right'],
    [PUGH, 'real x', '-2 <= y <= 1', 'unfounded'],
    [PUGH, 'real x', '-1 <= y <= 1', 'rounding'],
    [PUGH, 'real x', '0 <= y <= 2', 'rounding'],
    [PUGH, 'real x', '190y <= 235', 'missed pair'],
    [PUGH, 'real x', '190y <= 235, 190y <= -45', 'reversed'],
    [PUGH, 'real x', '15 <= 190y <= 175', 'other shade'],
    [PUGH, 'real x', PUGH, 'not eliminated'],
    [PUGH, 'real x', `exists x: ${PUGH}`, 'quantified'],
    [PUGH, 'real x', '0 <= z <= 1', 'stranger'],
    [PUGH, 'real x', 'false', 'bare'],
    [PUGH, 'real w', 'y >= 0', 'absent'],
    [PUGH, 'dark x', '15 <= 190y <= 175', 'right'],
    [PUGH, 'dark x', 'y >= 1, y <= 0, false', 'right'],
    [PUGH, 'dark x', '-45 <= 190y <= 235', 'other shade'],
    [PUGH, 'dark x', '-105 <= 190y <= 295', 'other shade'],
    [PUGH, 'dark x', '32 <= 190y <= 158', 'right'],
    [PUGH, 'dark x', 'false', 'bare'],
    [PUGH, 'dark x', '1 <= 0', 'bare'],
    [PUGH, 'dark x', 'y < y', 'bare'],
    [PUGH, 'dark x', 'y >= 7, y <= 6', 'unfounded'],
    [PUGH, 'dark x', '2y = 9', 'unfounded'],
    [PUGH, 'dark x', 'y >= 1, false', 'missed pair'],
    [PUGH, 'dark x', 'y mod 2 = 5', 'not a row'],
    [GREY, 'dark y', '12x >= -5, 12x <= 41', 'margin'],
    [REFUTED, 'real x', '8y <= 6, 4y >= 1', 'right'],
    [REFUTED, 'real x', 'y <= 0, not y < 1', 'right'],
    [REFUTED, 'real x', '8y <= 6', 'missed row'],
    [REFUTED, 'real y', '2x >= 1, 2x <= 5', 'right'],
    // As they are after `normalize`, which passes unless that makes it real for dark.
    ['2x <= 2y + 1, 2x >= 3', 'real x', 'y >= 2', 'right'],
    [REFUTED, 'real y', 'x >= 2, x <= 1', 'right'],
    [GREY, 'dark y', '1 <= x <= 2', 'other shade'],
    [MOTZKIN, 'real x', '2z <= 0, y + z <= 0, z >= 1', 'right'],
    [MOTZKIN, 'real x', '2z <= 0, z >= 1', 'missed pair'],
    ['z <= 0, z >= 1', 'real z', '1 <= 0', 'right'],
    ['z <= 0, z >= 1', 'real z', 'false', 'bare'],
    ['x >= y and x >= 2', 'real x', 'true', 'right'],
    ['x < y, x > 0', 'real x', 'y >= 2', 'right'],
    ['x + y = 1, x >= 0', 'real x', 'y <= 1', 'in equation'],
    ['x >= y or x <= 0', 'real x', 'true', 'not a system'],
  ])('%s; %s: %s is %s', (problem, step, answer, kind) => {
    expect(found(problem, step, answer)).toBe(kind);
  });

  test('over the rationals nothing is rounded, and strict stays strict', () => {
    const marks = ['2y > 1', 'y >= 1', '2y >= 1'].map((answer) =>
      found('x < 2y, x >= 1', 'real x', answer, 'rationals'),
    );
    expect(marks.map((kind) => kind === 'right')).toEqual([true, false, false]);
  });
});

describe('grey cases', () => {
  test.each([
    [GREY, '4y = 3 or 4y = 4 or 4y = 5', 'right'],
    [GREY, '5 = 4y or y = 1 or 8y - 6 = 0 or y = 1', 'right'],
    [GREY, '3 <= 4y <= 5', 'right'],
    [GREY, 'exists i: 0 <= i <= 2 and 4y = 3 + i', 'right'],
    [GREY, '4y = 3 or 4y = 4', 'one short'],
    [GREY, '4y = 4 or 4y = 5', 'from one'],
    [GREY, '4y = 3', 'missed cases'],
    [GREY, '4y = 3 or 4y = 4 or 4y = 5 or 4y = 6', 'one too many'],
    [GREY, '4y = 3x + 2 or 4y = 3x + 1', 'upper bound'],
    [GREY, '4y = x', 'not a case'],
    [GREY, '4y = 3, 4y = 4, 4y = 5', 'cases joined'],
    [GREY, 'false', 'bare'],
    [PUGH, '3 <= 11x + 13y <= 14 or -6 <= 9y - 7x <= 1', 'right'],
    [PUGH, '3 <= 11x + 13y <= 13 or -6 <= 9y - 7x <= 1', 'cases differ'],
    [PUGH, PUGH, 'cases differ'],
    ['y >= x, 3y <= 7', 'false', 'right'],
    ['y >= x, 3y <= 7', 'y = x', 'no cases'],
    ['10^17 y >= 3x, 7y <= x', `0 <= 10^17 y - 3x <= ${(6n * 10n ** 17n - 7n) / 7n}`, 'right'],
    ['10^17 y >= 3x, 7y <= x', '10^17 y = 3x', 'missed cases'],
  ])('%s: %s is %s', (problem, answer, kind) => {
    expect(found(problem, 'grey y', answer)).toBe(kind);
  });
});

describe('normalizing', () => {
  test.each([
    ['8x + 6y <= 0, 4y >= 1', 'y >= 1, 0 >= 3y + 4x', 'right'],
    ['8x + 6y <= 0, 4y >= 1', '8x + 6y <= 0, 4y >= 1', 'undivided'],
    ['8x + 6y <= 0, 4y >= 1', '4x + 3y <= 0, y >= 1/4', 'undivided'],
    ['8x + 6y <= 0, 4y >= 1', '4x + 3y <= 0, y >= 0', 'rounding'],
    ['8x + 6y <= 0, 4y >= 1', '4x + 3y <= 0', 'missed row'],
    ['2x <= -3', 'x <= -1', 'rounding'],
    ['2x <= -3', 'x < -1', 'right'],
    ['2x <= -3', 'false', 'bare'],
    ['2x <= 3, 3x <= 9', 'x <= 1', 'right'],
    ['2x <= 3, 3x <= 9', 'x <= 1, x <= 3', 'right'],
    ['2x <= 3, 3x >= 1', 'x = 1', 'right'],
    ['2x <= 3, 2x >= 3', 'x <= 1, x >= 2', 'right'],
    ['2x <= 3, 2x >= 3', 'false', 'bare'],
    ['24x + 12y + 10z = 4', '12x + 6y + 5z = 2', 'right'],
    ['24x + 12y + 10z = 4', '12x + 6y + 5z <= 2', 'missed row'],
    ['3x + 3y = 2', 'false', 'right'],
    ['3x + 3y = 2', '3x + 3y = 2', 'undivided'],
    ['3x + 3y = 2', 'x + y = 0', 'unfounded'],
  ])('%s: %s is %s', (problem, answer, kind) => {
    expect(found(problem, 'normalize', answer)).toBe(kind);
  });
});

describe('general solutions', () => {
  test.each([
    ['4x + 3y = 7', 'x = 3t + 1, y = 1 - 4t', 'right'],
    ['4x + 3y = 7', 'y = 4k - 3, x - 4 = -3k', 'right'],
    ['4x + 3y = 7', 'x = 6s + 9t + 1, y = 1 - 8s - 12t', 'right'],
    ['4x + 3y = 7', 'exists t: x = 3t + 1 and y = 1 - 4t', 'right'],
    ['4x + 3y = 7', 'x = 3t + 1, y = 2 - x - t', 'right'],
    ['4x + 3y = 7', 'x = 6t + 1, y = 1 - 8t', 'missed solution'],
    ['4x + 3y = 7', 'x = 1, y = 1', 'missed solution'],
    ['4x + 3y = 7', 'x = 3t + 1, y = 1 + 4t', 'not a solution'],
    ['4x + 3y = 7', 'x = 3t + 1', 'not a solution'],
    ['4x + 3y = 7', '4x + 3y = 7', 'unsolved'],
    ['4x + 3y = 7', 'x = t, y = (7 - 4t)/3', 'unsolved'],
    ['4x + 3y = 7', 'x = s, y = t, 4s + 3t = 7', 'unsolved'],
    ['4x + 3y = 7', 'x = s, y = t, 7 <= 4s + 3t <= 7', 'not a solution'],
    ['4x + 3y = 7', 'x = 3t + 1, y = 1 - 4t, t < t', 'empty family'],
    ['4x + 3y = 7', 'false', 'bare'],
    ['x + 3y = 7', 'x = 7 - 3y', 'right'],
    ['x = y + z, y = 2x + 1', 'x = y + z, y = 2x + 1', 'unsolved'],
    [TWO, 'x = 13t + 12, y = -5t - 3, z = -t - 1', 'right'],
    ['4x + 3y = 7, x >= 0', 'x = 3t + 1, y = 1 - 4t, t >= 0', 'right'],
    ['4x + 3y = 7, x >= 0', 'x = 3t + 1, y = 1 - 4t', 'not a solution'],
    ['4x + 3y = 7, 2 <= x <= 3', 'x = 3t + 1, y = 1 - 4t, t >= 1, t <= 0', 'right'],
    ['4x + 3y = 7, 2 <= x <= 3', 'x = 1, y = 1, false', 'missed solution'],
    ['4x + 3y = 7, 2 <= x <= 3', 'false', 'bare'],
    ['2x + 4y = 1', 'false', 'right'],
  ])('%s: %s is %s', (problem, answer, kind) => {
    expect(found(problem, 'general', answer)).toBe(kind);
  });
});

describe.each(KINDS)('generated %s problems', (kind) => {
  const tasks = LEVELS.flatMap((level) =>
    Array.from({ length: 8 }, (_, seed) => taskOf(generate({ kind, level, seed: BigInt(seed) }))),
  );
  const atLeastZero = (slack: Row['left']) => row(slack, '>=', constant(0n));

  function respelt(claim: Claim): Formula[] {
    if (claim.kind !== 'real' && claim.kind !== 'dark') return [];
    const slacks = (conjuncts(claim.formula) as Row[]).map(slackOf).toReversed();
    return [slacks.map((slack) => scale(slack, 3n)), slacks.map(tighten)].map((all) =>
      and(all.map(atLeastZero)),
    );
  }

  function spoiled(claim: Claim & { formula: Formula }): Formula[] {
    const { formula } = claim;
    const rows = (formula.kind === 'or' ? formula.operands : conjuncts(formula)) as Row[];
    const moved = rows.map((each) => ({ ...each, right: shift(each.right, 1000n) }));
    return claim.kind === 'grey'
      ? [or(rows.slice(1)), or(rows.slice(0, -1)), or(moved)]
      : [and(moved), rows[0]!];
  }

  test('the right answers pass in any spelling, and nothing that skips or spoils the work does', () => {
    for (const { system, parts } of tasks) {
      const passes = (claim: Claim) => mark(claim, { problem: system }, budget).kind === 'right';
      for (const part of parts) {
        const claim = rightAnswer(part, system, budget);
        expect(passes(claim)).toBe(true);
        if (!('formula' in claim)) {
          const far = new Map(system.order.map((name) => [name, rational(500n)]));
          expect(passes(claim.kind === 'sat' ? { kind: 'unsat' } : { kind: 'sat', model: far })).toBe(false);
          continue;
        }
        for (const formula of respelt(claim)) expect(passes({ ...claim, formula })).toBe(true);
        for (const formula of [FALSE, TRUE, and(formulasOf(system)), ...spoiled(claim)]) {
          const finding = mark({ ...claim, formula }, { problem: system }, budget);
          expect(finding.kind).not.toBe('right');
          if (!('witness' in finding) || !finding.witness) continue;
          const { point, onlyIn } = finding.witness;
          expect([holdsAt(formula, point), holdsAt(claim.formula, point)]).toEqual([
            onlyIn === 'answer',
            onlyIn === 'truth',
          ]);
        }
        if (claim.kind === 'dark') {
          const real = rightAnswer({ ...claim, kind: 'real' }, system, budget);
          expect(mark({ ...real, kind: 'dark' } as Claim, { problem: system }, budget).kind).toBe(
            'other shade',
          );
        }
      }
    }
  });
});
