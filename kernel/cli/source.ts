import { createReadStream } from 'node:fs';
import { dirname, extname } from 'node:path';
import { readTextStream } from '../jupyter/files.js';
import type { Cell } from '../session/index.js';
import { codeCells, joined, parseNotebook } from './notebook.js';
import type { CodeCell, Notebook } from './notebook.js';

/** A file to run, cut into cells. */
export interface Source {
  /** As it was given. */
  readonly file: string;
  readonly directory: string;
  readonly parts: readonly Part[];
  readonly notebook?: Notebook;
}

export interface Part {
  readonly cell: Cell;
  /** How many lines of the file come before the cell. In a notebook, lines are counted within each cell. */
  readonly linesBefore: number;
  /** The notebook's own cell, and its place among all the cells, from 1. */
  readonly stored?: { readonly cell: CodeCell; readonly number: number };
}

export function isNotebook(file: string): boolean {
  return extname(file).toLowerCase() === '.ipynb';
}

export async function readSource(file: string): Promise<Source> {
  const text = await readTextStream(file === '-' ? process.stdin : createReadStream(file), file);
  const place = { file, directory: dirname(file) };
  if (isNotebook(file)) {
    const notebook = parseNotebook(text, file);
    const parts = codeCells(notebook).map((stored) => ({
      cell: { code: joined(stored.cell.source) },
      linesBefore: 0,
      stored,
    }));
    return { ...place, parts, notebook };
  }
  if (extname(file).toLowerCase() === '.smt2') {
    return { ...place, parts: [{ cell: { code: text, language: 'smtlib' }, linesBefore: 0 }] };
  }
  return { ...place, parts: splitCells(text) };
}

/** A line `# %%`, with or without a title after it, begins a new cell. */
export function splitCells(text: string): Part[] {
  const lines = text.split('\n');
  const markers = lines.flatMap((line, index) => (/^\s*#\s*%%(\s|$)/.test(line) ? [index] : []));
  return [-1, ...markers]
    .map((marker, index) => ({
      cell: { code: lines.slice(marker + 1, markers[index]).join('\n') },
      linesBefore: marker + 1,
    }))
    .filter(({ cell }) => cell.code.trim() !== '');
}
