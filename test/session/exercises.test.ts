import { expect, test } from 'vitest';
import { KINDS, LEVELS } from '../../kernel/exercises/exercise.js';
import { Notebook, notebookWith } from '../support/notebook.js';

test.each(KINDS)('a task of the kind %s tells no verdict, and each hint goes further', async (kind) => {
  for (const level of LEVELS) {
    const notebook = new Notebook();
    const task = await notebook.run(`exercise ${kind} seed 11 level ${level}`);
    expect(task.result).not.toHaveProperty('verdict');
    expect(task.result.constraints).toEqual(await notebook.rows());
    const hints = [];
    // The same cell is run again and again.
    for (let i = 1; i <= 4; i++) hints.push((await notebook.run('hint', { id: 'hint' })).words);
    expect(hints.slice(0, 2)).toEqual([
      expect.stringMatching(/^Hint 1\./),
      expect.stringMatching(/^Hint 2\./),
    ]);
  }
});

test("a hint states its rule in the task's own variable", async () => {
  const { results, words } = await new Notebook().run('exercise grey-sat seed 3; hint');
  expect(results[0].variable).toBe('y');
  expect(words).toContain('lower bounds beta <= b*y');
});

test.each([
  ['sat x = 2, y = 1', true, /Correct/],
  ['sat x = 0, y = 1', false, /breaks row \(1\)/],
  ['unsat', false, /has a solution/],
  ['dark y: x <= 1, x >= 2', true, /Correct/],
  ['dark y: false', false, /bare `false`/],
  ['dark y: 1 <= x <= 2', false, /This is the real shadow/],
  ['grey y: 4y = 3 or 4y = 4', false, /one case short/],
])('`answer %s` gets feedback, and is no error', async (claim, correct, feedback) => {
  const notebook = await notebookWith('4y <= 3x + 2, 4y <= -3x + 11, 4y >= 3');
  expect(await notebook.ask(`answer ${claim}`)).toEqual({
    command: 'answer',
    correct,
    feedback: expect.stringMatching(feedback),
  });
  expect((await notebook.attempt('expect correct')).failure === undefined).toBe(correct);
});

test('the shadow of the normalized rows is named as such, or follows `normalize`', async () => {
  const ahead = await notebookWith('2x <= 2y + 7, 2x >= 1, 3x >= 1 + 3z');
  expect(await ahead.ask('answer real x: y >= -2, z <= y + 2')).toMatchObject({
    correct: true,
    feedback: expect.stringContaining('You normalized the rows first'),
  });
  const stepped = await notebookWith('4y <= 3x + 2, 4y <= -3x + 11, 4y >= 3; normalize');
  expect(await stepped.ask('answer dark y: 1 <= x <= 2')).toMatchObject({ correct: true });
});
