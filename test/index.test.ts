import { expect, test } from 'vitest';
import { InputError, Session, solve } from '../kernel/index.js';
import { GAMES, GAMES_MODEL } from './cli/samples.js';

test('solve gives a model, or says that there is none', async () => {
  expect(await solve(GAMES)).toEqual({ verdict: 'sat', model: GAMES_MODEL });
  expect(await solve('2x = 2y + 1')).toEqual({ verdict: 'unsat' });
});

test('solve throws a located error for text with a fault', async () => {
  const error = await solve('x >= 0\ny <= )').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.failure).toMatchObject({ line: 2, column: 6 });
});

test('a session runs its cells in order, awaited or not, and a failure changes nothing', async () => {
  const session = new Session();
  const [stated, failed, , solved] = await Promise.all([
    session.run('x = 1', { id: 'a' }),
    session.run('x = 3; expect unsat'),
    session.run('x = 2', { id: 'a' }),
    session.run('solve'),
  ]);
  expect(stated.results).toEqual([]);
  expect(stated.outputs[0]!.text()).toContain('x = 1');
  expect(failed.failure).toMatchObject({ command: 'expect' });
  expect(solved.results).toEqual([{ command: 'solve', verdict: 'sat', model: { x: '2' } }]);
});
