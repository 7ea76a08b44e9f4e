import { expect, test } from 'vitest';
import { toLatexFile } from '../../kernel/render/export/latex.js';
import { MANUALS } from '../../kernel/session/manuals.js';
import { ask, run } from '../support/notebook.js';
import { expectCompiles } from '../support/pdflatex.js';

test.for([
  ['the steps taken', '4y <= 3x + 2, 4y <= -3x + 11, 4y >= 3; real y; dark; grey', 'Grey case 2'],
  ['a whole derivation', '3 <= 11x + 13y <= 21, -8 <= 7x - 9y <= 6', 'Grey case 16'],
  ['cases and odd names', "`a&b%`: größe mod 3 != i', `$\\x` + 李 + α_max = 2 or abs(x_1) < 0", 'Split'],
])('`export latex` of %s compiles', async ([, code, words], context) => {
  const { text } = await ask(`${code}; export latex`);
  expect(text).toContain(words);
  await expectCompiles(text, context);
});

test('the LaTeX of every example compiles', async (context) => {
  const outputs = [];
  for (const { example } of MANUALS.filter(({ name }) => name !== 'load'))
    outputs.push(...(await run(example)).bundles.map(({ data }) => data['text/latex'] ?? ''));
  const page = toLatexFile([]).replace('\\end{document}', () => `${outputs.join('\n\n')}\n\\end{document}`);
  await expectCompiles(page, context);
});
