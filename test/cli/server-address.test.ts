import { expect, test } from 'vitest';
import { parseAddress } from '../../kernel/cli/server-address.js';

test.each([
  ['', '/'],
  ['/lab', '/'],
  ['/lab/tree/a.ipynb?token=t', '/'],
  ['/course/tree', '/course/'],
  ['/laboratory', '/laboratory/'],
  ['/course/hub/home', '/course/'],
  ['/user/s1', '/user/s1/'],
  ['/user/lab/lab/tree/user/a.ipynb', '/user/lab/'],
  ['/course/user/s1/second/lab', '/course/user/s1/second/'],
])('the page %j belongs to the server at %s', (page, base) => {
  expect(parseAddress(`http://127.0.0.1:8888${page}`).url).toBe(`http://127.0.0.1:8888${base}`);
});

test('JUPYTER_TOKEN comes before a token in the address', () => {
  const address = 'http://127.0.0.1/lab?token=pasted';
  expect([parseAddress(address).token, parseAddress(address, 'set').token]).toEqual(['pasted', 'set']);
});
