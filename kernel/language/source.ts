/** Offsets into a cell's text, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function cover(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

/** A fault in the user's input: where it is, what caused it, and what to type instead. */
export class InputError extends Error {
  readonly span: Span;

  constructor(
    message: string,
    span: Span,
    readonly advice?: string,
  ) {
    super(message);
    this.span = { start: span.start, end: span.end };
  }
}

/** The text cannot be read at all. */
export class SyntaxFault extends InputError {}

/** The text stops in the middle of a statement, so a console should ask for another line. */
export class Unfinished extends SyntaxFault {}

export const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/g;

export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** The whole line. */
  readonly span: Span;
}

export function locate(text: string, offset: number): Position {
  let line = 1;
  let start = 0;
  let end = text.length;
  for (const lineBreak of text.matchAll(LINE_BREAK)) {
    if (lineBreak.index + lineBreak[0].length > offset) {
      end = lineBreak.index;
      break;
    }
    line += 1;
    start = lineBreak.index + lineBreak[0].length;
  }
  const before = text.slice(start, offset);
  const pairs = before.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0;
  return { line, column: before.length - pairs + 1, span: { start, end } };
}

/** A piece of input, short enough to quote in a message. */
export function quote(text: string): string {
  return `\`${text.length > 60 ? `${text.slice(0, 57)}...` : text}\``;
}
