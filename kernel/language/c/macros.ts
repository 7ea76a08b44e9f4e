/** The preprocessor. Macros are replaced token by token as in C, so `#define N n + 1` makes `2*N` `2*n + 1`. */
import { InputError, type Span, SyntaxFault, cover, quote } from '../source.js';
import type { Token } from './lexer.js';

const MAX_MACRO_DEPTH = 200;
const MAX_MACRO_TOKENS = 100_000;

interface Macro {
  /** Each parameter's position. */
  readonly parameters?: ReadonlyMap<string, number>;
  readonly body: readonly Token[];
}

/** A macro is not replaced within its own replacement. */
interface Pending extends Token {
  readonly within?: readonly string[];
}

/** The tokens without directives. What a macro's body supplies has the span of the macro's use. */
export function preprocess(tokens: readonly Token[]): Token[] {
  return new Preprocessor().expand(tokens, 0);
}

class Preprocessor {
  private readonly macros = new Map<string, Macro>();
  private handled = 0;

  expand(tokens: readonly Pending[], depth: number): Pending[] {
    const pending = tokens.toReversed();
    const done: Pending[] = [];
    for (let token = pending.pop(); token; token = pending.pop()) {
      const macro = token.kind === 'name' ? this.macros.get(token.text) : undefined;
      if (token.kind === 'directive') this.directive(token, pending);
      else if (!macro || token.within?.includes(token.text)) done.push(token);
      else if (macro.parameters && pending.at(-1)?.text !== '(') done.push(token);
      else for (const part of this.replace(token, macro, pending, depth).reverse()) pending.push(part);
    }
    return done;
  }

  private replace(use: Pending, { parameters, body }: Macro, pending: Pending[], depth: number): Pending[] {
    const within = [...(use.within ?? []), use.text];
    if (depth + within.length > MAX_MACRO_DEPTH) {
      throw new InputError('Macros are nested deeper here than the limit of 200 levels.', use);
    }
    const { operands, span } = parameters
      ? readOperands(use, parameters.size, pending)
      : { operands: [], span: use };
    this.count(operands.flat().length, span);
    const expanded = operands.map((operand) => this.expand(operand, depth + 1));
    return body.flatMap((token): Pending[] => {
      const parts = expanded[parameters?.get(token.text) ?? -1]?.map((part) => ({
        ...part,
        within: part.within?.includes(part.text) ? [...within, part.text] : within,
      })) ?? [{ ...token, start: span.start, end: span.end, line: use.line, within }];
      this.count(parts.length || 1, span);
      return parts;
    });
  }

  private count(tokens: number, span: Span): void {
    this.handled += tokens;
    if (this.handled > MAX_MACRO_TOKENS)
      throw new InputError('Macros take and give more tokens than the limit of 100,000.', span);
  }

  private directive(hash: Token, pending: Pending[]): void {
    const line: Token[] = [];
    for (let token = pending.pop()!; token.kind !== 'newline'; token = pending.pop()!) line.push(token);
    const [word, name, ...rest] = line;
    if (!word || word.text === 'include' || word.text === 'pragma') return;
    if (word.text === 'define' || word.text === 'undef') {
      if (name?.kind !== 'name') throw new SyntaxFault(`\`#${word.text}\` needs a name.`, name ?? word);
      if (word.text === 'undef') this.macros.delete(name.text);
      else this.macros.set(name.text, readMacro(name, rest));
    } else if (/^(?:if|el|endif)/.test(word.text)) {
      throw new InputError(
        `${quote(`#${word.text}`)} is not supported: which lines it keeps depends on how the program is compiled.`,
        cover(hash, word),
        'Keep only the lines that you mean.',
      );
    } else {
      throw new SyntaxFault(
        `${quote(`#${word.text}`)} is not a directive that can be read here.`,
        cover(hash, word),
        'In C, a comment starts with `//`.',
      );
    }
  }
}

function readMacro(name: Token, rest: readonly Token[]): Macro {
  if (rest[0]?.text !== '(' || rest[0].start !== name.end) return { body: rest };
  const close = rest.findIndex(({ text }) => text === ')');
  const list = rest.slice(1, close);
  const wrong = list.find((token, i) => (i % 2 === 0 ? token.kind !== 'name' : token.text !== ','));
  if (close < 0 || wrong) {
    throw new SyntaxFault('The parameters of a macro must be names, between brackets.', wrong ?? name);
  }
  const names = list.filter(({ kind }) => kind === 'name');
  return { parameters: new Map(names.map(({ text }, i) => [text, i])), body: rest.slice(close + 1) };
}

function readOperands(use: Token, count: number, pending: Pending[]): { operands: Pending[][]; span: Span } {
  const operands: Pending[][] = [[]];
  pending.pop();
  for (let open = 1; ;) {
    const token = pending.pop();
    if (!token || token.kind === 'end' || token.kind === 'directive') {
      throw new SyntaxFault(`The bracket after ${quote(use.text)} is not closed.`, use);
    }
    open += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
    if (open === 0) {
      const span = { start: use.start, end: Math.max(use.end, token.end) };
      const given = count === 0 && operands[0]!.length === 0 ? operands.length - 1 : operands.length;
      if (given === count) return { operands, span };
      throw new SyntaxFault(`The macro ${quote(use.text)} takes ${count}, not ${given}, arguments.`, span);
    }
    if (open === 1 && token.text === ',') operands.push([]);
    else operands.at(-1)!.push(token);
  }
}
