import { type Span, SyntaxFault } from './source.js';
import { BRACKETS, CLOSERS, RELATIONS, type Token, endsOperand, isSymbol, startsFactor } from './token.js';

const CONTINUES_PREVIOUS_LINE = new Set(['and', 'or', 'then', 'else']);

/**
 * Decides where statements end. A line break ends one unless a bracket is open, an operator trails, or the
 * next line begins with `and` or `or`. In LaTeX, `&`, `\quad` and `$ $` end one if they part two operands.
 */
export class Layout {
  private readonly tokens: Token[] = [];
  private depth = 0;
  private bars = 0;
  private hasRelation = false;
  private pendingNewline?: Span;
  private pendingGap?: Span;
  private edges = 0;

  add(token: Token): void {
    const previous = this.tokens.at(-1);
    if (previous && this.depth === 0 && (this.pendingNewline || this.pendingGap))
      this.settle(previous, token);
    this.pendingNewline = this.pendingGap = undefined;
    this.edges = 0;
    this.tokens.push(token);
    if (token.kind !== 'symbol') return;
    if (RELATIONS.has(token.text)) this.hasRelation = true;
    else if (BRACKETS.has(token.text)) this.depth += 1;
    else if (CLOSERS.has(token.text)) this.depth = Math.max(0, this.depth - 1);
    else if (token.text === '|') this.bars += 1;
  }

  newline(span: Span): void {
    this.pendingNewline ??= span;
  }

  separator({ start, end }: Span): void {
    this.tokens.push({ kind: 'break', text: '', start, end });
    this.depth = this.bars = 0;
    this.hasRelation = false;
  }

  /** LaTeX's `\\`. The comma or full stop of the surrounding sentence may stand before it. */
  rowEnd(span: Span): void {
    this.dropTrailing(',');
    this.dropTrailing('.');
    this.newline(span);
  }

  gap(span: Span): void {
    this.pendingGap = span;
  }

  /** The start or end of a LaTeX formula. Two in a row lie between two formulas. */
  edge(span: Span): void {
    this.dropTrailing('.');
    this.edges += 1;
    if (this.edges > 1) this.gap(span);
  }

  finish(offset: number): Token[] {
    const at = this.tokens.at(-1)?.end ?? offset;
    this.tokens.push({ kind: 'end', text: '', start: at, end: at });
    return this.tokens;
  }

  private dropTrailing(punctuation: string): void {
    if (this.depth === 0 && isSymbol(this.tokens.at(-1), punctuation)) this.tokens.pop();
  }

  private settle(previous: Token, next: Token): void {
    const closesAbs = isSymbol(previous, '|') && this.bars % 2 === 0;
    if (!endsOperand(previous) && !closesAbs) return;
    const { pendingNewline: newline, pendingGap: gap } = this;
    if (newline) {
      if (next.kind !== 'symbol' || !CONTINUES_PREVIOUS_LINE.has(next.text)) this.separator(newline);
    } else if (gap && startsFactor(next)) this.separator(gap);
    else if (gap && this.hasRelation && isSymbol(next, '-')) {
      const fault = new SyntaxFault(
        'The minus sign after this gap could continue the formula or begin a new one.',
        gap,
        'Remove the gap, or part the formulas with `\\\\`.',
      );
      this.tokens.push({ kind: 'fault', text: '', ...gap, fault });
    }
  }
}
