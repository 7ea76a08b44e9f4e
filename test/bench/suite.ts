/** What the suites share. A suite prints Markdown, and calls `fail` for a wrong answer, never for a slow one. */
export interface Options {
  readonly corpus?: string;
  readonly seed: number;
  readonly limit: number;
  readonly only?: string;
  readonly verbose?: boolean;
}

export interface Suite {
  readonly title: string;
  readonly run: (options: Options) => Promise<void>;
}

export function fail(message: string) {
  console.error(`WRONG: ${message}`);
  process.exitCode = 1;
}

/** The first column is text, and the others are figures. */
export function printTable(head: readonly string[], rows: readonly (readonly (string | number)[])[]) {
  const cells = [head, ...rows].map((row) => row.map(String));
  const widths = head.map((_, i) => Math.max(3, ...cells.map((row) => row[i]!.length)));
  const line = (row: readonly string[]) =>
    `| ${row.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]!) : cell.padStart(widths[i]!))).join(' | ')} |`;
  const rule = widths.map((width, i) => (i === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  console.log([cells[0]!, rule, ...cells.slice(1)].map(line).join('\n'));
}

/** Two significant digits, or all of those before the point. */
export function figure(value: number) {
  return value >= 10 ? value.toFixed(0) : value.toPrecision(2);
}

export function median(values: readonly number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}

export function geometricMean(values: readonly number[]) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
