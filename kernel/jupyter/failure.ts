import type { Failure } from '../session/index.js';

export interface ErrorContent {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: string[];
}

/** Clients show the traceback alone, so it holds the heading as well. */
export function errorContent({ name, message, line, column, excerpt }: Failure): ErrorContent {
  const place = excerpt.length > 0 ? ` at line ${line}, column ${column}` : '';
  const heading = `\x1b[1;31m${name}\x1b[0m${place}: ${printable(message)}`;
  return { ename: name, evalue: printable(message), traceback: [heading, ...excerpt.map(printable)] };
}

/** Keeps a name or a path from becoming a terminal escape. One character stands for one, so columns hold. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, '\ufffd');
}
