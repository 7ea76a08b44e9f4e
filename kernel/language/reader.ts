import { tokenize } from './lexer.js';
import { MAX_NESTING, checkLength, tooDeep } from './limits.js';
import { type Span, SyntaxFault, Unfinished, quote } from './source.js';
import type { Name } from './syntax.js';
import type { Token } from './token.js';

/** A position in a cell's tokens. Commands read their arguments through it. */
export class Reader {
  private readonly tokens: readonly Token[];
  private index = 0;
  private depth = 0;
  /** Tells `p, x >= 0` from `y, x >= 0`. It follows the session, as statements run one by one. */
  isProposition: (name: string) => boolean = () => false;

  constructor(readonly text: string) {
    checkLength(text);
    this.tokens = tokenize(text);
  }

  /** A token further on, without reporting a fault in it. */
  ahead(distance: number): Token {
    return this.tokens[this.index + distance] ?? this.tokens.at(-1)!;
  }

  peek(): Token {
    const token = this.tokens[this.index]!;
    if (token.fault) throw new SyntaxFault(token.fault.message, token, token.fault.advice);
    return token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index += 1;
    return token;
  }

  /** From the start of `first` to the end of the last token read. */
  since(first: Span): Span {
    return { start: first.start, end: Math.max(first.start, this.tokens[this.index - 1]?.end ?? 0) };
  }

  source(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  at(symbol: string): boolean {
    const token = this.peek();
    return token.text === symbol && token.kind === 'symbol';
  }

  accept(symbol: string): boolean {
    if (!this.at(symbol)) return false;
    this.index += 1;
    return true;
  }

  expect(symbol: string, advice?: string): void {
    if (!this.accept(symbol)) throw this.unexpected(quote(symbol), advice);
  }

  /** The next token as a lower-case word, if it is one. */
  word(): string | undefined {
    const token = this.peek();
    return token.kind === 'name' && !token.quoted ? token.text.toLowerCase() : undefined;
  }

  acceptWord<W extends string>(...words: readonly W[]): W | undefined {
    const found = words.find((word) => word === this.word());
    if (found) this.index += 1;
    return found;
  }

  expectWord<W extends string>(...words: readonly W[]): W {
    const found = this.acceptWord(...words);
    if (found) return found;
    const quoted = words.map(quote);
    throw this.unexpected(
      quoted.length > 1 ? `${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}` : quoted.join(),
    );
  }

  name(what = 'a variable'): Name {
    const { kind, text, spelling, start, end } = this.peek();
    if (kind !== 'name') throw this.unexpected(what);
    this.index += 1;
    return { kind, name: text, spelling, start, end };
  }

  names(): Name[] {
    const names = [this.name()];
    while (this.accept(',')) names.push(this.name());
    return names;
  }

  /** A whole number, written out in digits. */
  natural(what = 'a whole number'): bigint {
    const token = this.peek();
    if (token.kind !== 'number' || token.text.includes('.')) throw this.unexpected(what);
    this.index += 1;
    return BigInt(token.text);
  }

  string(what: string): string {
    if (this.peek().kind !== 'string') throw this.unexpected(`${what} in double quotes`);
    return this.next().text;
  }

  atStatementEnd(): boolean {
    const { kind } = this.peek();
    return kind === 'break' || kind === 'end';
  }

  /** Moves to the next statement, and says whether there is one. */
  startStatement(): boolean {
    while (this.tokens[this.index]!.kind === 'break') this.index += 1;
    return this.tokens[this.index]!.kind !== 'end';
  }

  endStatement(advice?: string): void {
    if (!this.atStatementEnd()) throw this.unexpected('the end of the statement', advice);
  }

  descend(): void {
    this.depth += 1;
    if (this.depth > MAX_NESTING) throw tooDeep(this.peek());
  }

  ascend(): void {
    this.depth -= 1;
  }

  unexpected(wanted: string, advice?: string): SyntaxFault {
    const token = this.peek();
    if (!this.atStatementEnd()) {
      return new SyntaxFault(
        `Expected ${wanted}, but found ${quote(this.source(token) || token.text)}.`,
        token,
        advice,
      );
    }
    const last = this.ahead(-1);
    const Fault = token.kind === 'end' && last.kind === 'symbol' ? Unfinished : SyntaxFault;
    return new Fault(`Expected ${wanted} after ${quote(this.source(last))}.`, last, advice);
  }
}
