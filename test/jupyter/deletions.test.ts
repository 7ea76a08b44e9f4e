import { expect, test } from 'vitest';
import { Deletions } from '../../kernel/jupyter/deletions.js';

function runner() {
  const deletions = new Deletions();
  return (cellId: string, deletedCells: string[], written: number, ok = true) => {
    const cell = deletions.read({ metadata: { cellId, deletedCells }, written });
    if (ok) deletions.succeeded({ code: '', ...cell });
    return cell.deleted;
  };
}

test('a cell that runs is not deleted, for the rest of that Run All', () => {
  const run = runner();
  expect(run('first', ['a', 'b'], 0)).toEqual(['a', 'b']);
  expect(run('a', ['a', 'b'], 5)).toEqual(['b']);
  expect(run('last', ['a', 'b'], 10)).toEqual(['b']);
  expect(run('last', ['a'], 4000), 'the user has deleted it again').toEqual(['a']);
});

test('a deletion is told until a cell succeeds, or until the deleted cell runs', () => {
  const run = runner();
  run('c', ['a', 'b'], 0, false);
  expect(run('a', [], 5000, false)).toEqual(['b']);
  expect(run('c', [], 9000)).toEqual(['b']);
  expect(run('c', [], 9900)).toEqual([]);
});
