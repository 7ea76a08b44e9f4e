import { expect, test } from 'vitest';
import { History } from '../../kernel/jupyter/history.js';

function historyOf(codes: string[]) {
  const history = new History();
  codes.forEach((code, index) => history.add(index + 1, code));
  return history;
}

test.each([
  [{ hist_access_type: 'tail', n: 2 }, [3, 4]],
  [{ hist_access_type: 'tail', n: 0 }, []],
  [{ hist_access_type: 'tail', n: 9 }, [1, 2, 3, 4]],
  [{ hist_access_type: 'range', session: 0, start: 2, stop: 4 }, [2, 3]],
  [{ hist_access_type: 'range', session: 1, start: 3, stop: null }, [3, 4]],
  [{ hist_access_type: 'range', session: -1, start: 1 }, []],
  [{ hist_access_type: 'search', pattern: 's?l*' }, [2, 4]],
  [{ hist_access_type: 'search', pattern: '*l*e', unique: true }, [4]],
  [{ hist_access_type: 'search', pattern: '(x + 1)*' }, [1]],
  [{ hist_access_type: 'search', pattern: 'sol' }, []],
])('%o selects the cells %o', (request, counts) => {
  const lines = historyOf(['(x + 1) >= 0\ny = 2', 'solve', 'show', 'solve']).answer(request);
  expect(lines.map(([, count]) => count)).toEqual(counts);
});

test('only the latest cells are kept', () => {
  const many = historyOf(Array(1500).fill('solve')).answer({ hist_access_type: 'tail', output: true });
  expect([many.length, many[0]]).toEqual([1000, [1, 501, ['solve', null]]]);
  expect(historyOf(Array(9).fill('x'.repeat(2 ** 20))).answer({ hist_access_type: 'tail' })).toHaveLength(4);
});
