import { expect, test } from 'vitest';
import { complete, inspect, isComplete } from '../../kernel/session/index.js';
import { MANUALS } from '../../kernel/session/manuals.js';
import { COMMANDS } from '../../kernel/session/table.js';
import { checkTex, notebookWith, run } from '../support/notebook.js';

const { state } = await notebookWith('problem games; seats: 4g1 + 2g2 + 5g3 = 50; eliminate g2');

test.each([
  ['elim', ['eliminate']],
  ['x >= 1; NORM', ['normalize']],
  ['eliminate g', ['g1', 'g2', 'g3']],
  ['eliminate si', ['sigma1']],
  ['eliminate g1 using ', ['seats']],
  ['retract ', ['seats']],
  ['use g', ['games']],
  ['export s', ['smtlib']],
  ['width >= 1, wi', ['width']],
  ['x \\le', ['≤']],
  ['\\sigma', ['σ']],
  ['%%l', ['%%loops']],
  ['# so', []],
])('Tab after %j', (code, offered) => {
  expect(complete(state, code, code.length).matches.map(({ text }) => text)).toEqual(offered);
});

test.each([
  ['dark x', 2, /\(b - 1\)\(c - 1\)[^]*Example/],
  ['g1 >= 0', 1, /g1 is an integer[^]*seats/],
  ['retract seats', 10, /names 1 row/],
  ['x mod 3', 3, /0 <= x mod m/],
])('Shift-Tab in %j', async (code, offset, text) => {
  expect((await inspect(state, code, offset))!.data['text/plain']).toMatch(text);
});

test.each([
  ['x >= 1', 'complete'],
  ['x >=', 'incomplete'],
  ['(x + 1', 'incomplete'],
  ['x >= )', 'invalid'],
  ['%%smtlib\n(check-sat)', 'incomplete'],
  ['%%smtlib\n(check-sat)\n\n', 'complete'],
])('%j is %s', (code, status) => expect(isComplete(code)).toBe(status));

test('every command is offered, listed and explained', async () => {
  const offered = complete(state, '', 0).matches.map(({ text }) => text);
  const overview = (await run('help')).text;
  for (const { name, syntax } of COMMANDS) {
    expect(offered).toContain(name);
    expect(overview).toContain(syntax);
  }
  for (const { name, example } of MANUALS) {
    expect((await run(`help ${name}`)).words).toContain(example.replace(/\s+/g, ' ').trim());
    checkTex((await inspect(state, name, 1))!.data['text/latex'] as string);
  }
});
