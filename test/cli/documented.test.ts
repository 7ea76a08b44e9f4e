/** The manual's examples for the shell and for the library, as they stand on their pages. */
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cli } from '../../.ci/setup.js';
import { root } from '../../.ci/shell.js';
import { execute, jsonLines, scratch } from './program.js';
import { marksIn, templateNamed } from './sheets.js';

function block(page: string, language: string) {
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'm').exec(
    readFileSync(join(root, 'docs', page), 'utf8'),
  )![1]!;
}

async function shell(script: string, cwd: string) {
  writeFileSync(join(cwd, 'omega-kernel'), `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...process.env, PATH: [cwd, process.env.PATH].join(delimiter) };
  const { status, stdout, stderr } = await execute('sh', ['-ec', script], { cwd, env });
  expect(status, stderr).toBe(0);
  return stdout;
}

describe.skipIf(process.platform === 'win32')('the manual', () => {
  test('from template to marks', async () => {
    const cwd = scratch({ 'class.csv': block('teaching.md', 'csv') });
    cpSync(templateNamed('shadows'), join(cwd, 'shadows.ipynb'));
    await shell(block('teaching.md', 'sh').replace(/^# Hand out.*/m, 'cp -R week5/sheets handed-in'), cwd);
    expect(marksIn(join(cwd, 'week5'))).toMatchObject([
      { id: 's001', status: 'marked' },
      { id: 's002', status: 'marked' },
    ]);
  });

  test('JSON lines', async () => {
    const [call, printed] = block('command-line.md', 'console').split('\n');
    expect(jsonLines(await shell(call!.slice(2), scratch()))).toEqual([
      { ...JSON.parse(printed!), ms: expect.any(Number) },
    ]);
  });

  test('the library', async () => {
    const code = block('command-line.md', 'ts').replace(/^(.*); \/\/ (.*)/gm, 'assert.deepEqual($1, $2);');
    expect(code).toContain('assert.deepEqual');
    const cwd = scratch({ 'example.mjs': `import assert from 'node:assert/strict';\n${code}` });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(root, join(cwd, 'node_modules', 'omega-kernel'));
    expect(await execute(process.execPath, ['example.mjs'], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
  });
});
