import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../.ci/shell.js';

/** The first code block in `language` that holds `text`, on a page of the manual. */
export function block(page: string, language: string, text = '') {
  const blocks = readFileSync(join(root, 'docs', page), 'utf8').matchAll(
    new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'),
  );
  const found = [...blocks].find(([, code]) => code!.includes(text));
  if (!found) throw new Error(`${page} has no such example.`);
  return found[1]!;
}
