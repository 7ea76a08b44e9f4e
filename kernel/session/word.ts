import type { Span } from '../language/source.js';

export interface Word extends Span {
  /** The statement up to the word. */
  readonly before: string;
}

const REACH = 200;

/** The word, LaTeX command or magic around an offset. It may be empty. */
export function wordAt(code: string, offset: number): Word {
  const line = code
    .slice(Math.max(0, offset - REACH), offset)
    .split(/[\n\r]/)
    .at(-1)!;
  const head = /(?:\\|%%?)?(?:[\p{L}_][\p{L}\p{M}\d_₀-₉']*)?$/u.exec(line)![0];
  const tail = /^[\p{L}\p{M}\d_₀-₉']*/u.exec(code.slice(offset, offset + REACH))![0];
  const before = line.slice(0, line.length - head.length);
  return {
    start: offset - head.length,
    end: offset + tail.length,
    before: before.includes('#') ? '#' : before.split(';').at(-1)!.trimStart(),
  };
}
