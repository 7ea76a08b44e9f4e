import { Command, Option } from 'commander';
import { FileError, writeWholeFile } from '../jupyter/files.js';
import type { Limits } from '../jupyter/limits.js';
import { Runner } from '../jupyter/runner.js';
import type { Bundle } from '../session/index.js';
import { difference } from './check.js';
import { formatNotebook, hasTag, storedOutputs } from './notebook.js';
import type { CodeCell, StoredOutput } from './notebook.js';
import { withLimits } from './options.js';
import { jsonReport, textReport } from './report.js';
import type { Report } from './report.js';
import { isNotebook, readSource } from './source.js';
import type { Source } from './source.js';
import { EXIT, say, WrongCall } from './terminal.js';

interface RunOptions extends Limits {
  readonly json?: boolean;
  readonly output?: string;
  readonly check?: boolean;
}

export function runCommand(): Command {
  const command = new Command('run')
    .description('run files without Jupyter, each with a fresh state')
    .argument('<file...>', '.omega, .smt2 or .ipynb files, or - for standard input')
    .option('--json', 'print one line of JSON for each command')
    .option('--output <file>', 'write the notebook with its new outputs')
    .addOption(new Option('--check', "fail where a notebook's stored outputs differ").conflicts('output'));
  return withLimits(command).action(run);
}

async function run(files: readonly string[], options: RunOptions): Promise<void> {
  if (options.output !== undefined && files.length > 1) throw new WrongCall('--output takes one notebook.');
  const other = files.find((file) => !isNotebook(file));
  if (usesOutputs(options) && other !== undefined) {
    throw new WrongCall(`--output and --check are for .ipynb files, and ${other} is not one.`);
  }
  const runner = new Runner(options);
  try {
    let status: number = EXIT.ok;
    for (const file of files) {
      await runner.reset();
      if (files.length > 1 && !options.json && !usesOutputs(options)) say(`==> ${file} <==`);
      status = Math.max(status, await runFile(runner, file, options));
    }
    process.exitCode = status;
  } finally {
    runner.close();
  }
}

function usesOutputs({ output, check }: RunOptions): boolean {
  return output !== undefined || check === true;
}

async function runFile(runner: Runner, file: string, options: RunOptions): Promise<number> {
  const report = options.json ? jsonReport(file) : textReport(file, !usesOutputs(options));
  try {
    const source = await readSource(file);
    const { ok, outputs } = await runCells(runner, source, report, options);
    if (options.output !== undefined)
      writeWholeFile(options.output, formatNotebook(source.notebook!, outputs));
    return ok ? EXIT.ok : EXIT.failed;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    report.fault(error.message);
    const { code } = error.cause as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'EISDIR' ? EXIT.wrongCall : EXIT.failed;
  }
}

async function runCells(
  runner: Runner,
  { directory, parts }: Source,
  report: Report,
  options: RunOptions,
): Promise<{ ok: boolean; outputs: Map<CodeCell, StoredOutput[]> }> {
  const forms = { text: report.needsText, bundle: usesOutputs(options) };
  const outputs = new Map<CodeCell, StoredOutput[]>();
  let ok = true;
  for (const part of parts) {
    const { cell, stored } = part;
    const mayFail = stored !== undefined && hasTag(stored.cell, 'raises-exception');
    // Any other failure ends the file, and then no state is needed.
    if (mayFail) runner.save();
    const bundles: Bundle[] = [];
    const failure = await runner.run(
      { cell, directory, forms },
      {
        output(output) {
          report.output(output, part);
          if (output.bundle) bundles.push(output.bundle);
        },
      },
    );
    if (failure && !(mayFail && usesOutputs(options) && !options.json)) report.failure(failure, part);
    if (stored) outputs.set(stored.cell, storedOutputs(bundles, failure));
    if (failure && !mayFail) return { ok: false, outputs };
    const change = stored && options.check && difference(stored.cell, outputs.get(stored.cell)!);
    if (change) {
      report.fault(change, part);
      ok = false;
    }
  }
  return { ok, outputs };
}
