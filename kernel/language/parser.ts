/** The grammar of terms and formulas, from the loosest level to the tightest. */
import type { Relation } from '../algebra/formula.js';
import { rational } from '../algebra/rational.js';
import { checkDecimalComma, readNameList } from './commas.js';
import { checkJuxtaposition } from './juxtaposition.js';
import type { Reader } from './reader.js';
import { SyntaxFault, Unfinished, cover, quote } from './source.js';
import {
  type Expression,
  FUNCTIONS,
  type FunctionName,
  type ProductOperator,
  isFormulaSyntax,
} from './syntax.js';
import { BRACKETS, RELATIONS, type Token, isSymbol, startsFactor } from './token.js';

/** Formulas joined by commas, as one conjunction. */
export function parseFormula(reader: Reader): Expression {
  const first = parseIff(reader, true);
  if (!reader.at(',')) return first;
  const operands = [first];
  while (reader.at(',')) {
    checkDecimalComma(reader);
    reader.next();
    operands.push(parseIff(reader, true));
  }
  return { kind: 'and', operands, ...reader.since(first) };
}

export function parseTerm(reader: Reader): Expression {
  const first = parseProduct(reader);
  if (!reader.at('+') && !reader.at('-')) return first;
  const operands = [first];
  const signs = [1n];
  while (reader.at('+') || reader.at('-')) {
    signs.push(reader.next().text === '+' ? 1n : -1n);
    operands.push(parseProduct(reader));
  }
  return { kind: 'sum', operands, signs, start: first.start, end: operands.at(-1)!.end };
}

/** `commas` is false among a function's arguments, where a comma only parts them. */
function parseIff(reader: Reader, commas: boolean): Expression {
  const left = parseImplication(reader, commas);
  if (!reader.accept('<->')) return left;
  const right = parseImplication(reader, commas);
  if (reader.at('<->')) {
    throw new SyntaxFault(
      'A chain of `<->` could mean that all are equivalent, or be grouped.',
      reader.peek(),
      'Write `(p <-> q) and (q <-> r)`, or `(p <-> q) <-> r`.',
    );
  }
  return { kind: 'iff', left, right, ...cover(left, right) };
}

function parseImplication(reader: Reader, commas: boolean): Expression {
  const left = parseJunction(reader, 'or', commas);
  if (!reader.accept('->')) return left;
  const right = nested(reader, () => parseImplication(reader, commas));
  return { kind: 'implies', left, right, ...cover(left, right) };
}

function parseJunction(reader: Reader, kind: 'or' | 'and', commas: boolean): Expression {
  const operands: Expression[] = [];
  do operands.push(kind === 'or' ? parseJunction(reader, 'and', commas) : parseLiteral(reader, commas));
  while (reader.accept(kind));
  return operands.length === 1 ? operands[0]! : { kind, operands, ...reader.since(operands[0]!) };
}

function parseLiteral(reader: Reader, commas: boolean): Expression {
  const first = reader.peek();
  if (reader.accept('not')) {
    const operand = nested(reader, () => parseLiteral(reader, commas));
    return { kind: 'not', operand, ...cover(first, operand) };
  }
  if (!reader.at('exists') && !reader.at('forall')) return parseChain(reader, commas);
  const kind = reader.next().text === 'exists' ? 'exists' : 'forall';
  const variables = reader.names();
  if (!reader.at('exists') && !reader.at('forall') && !reader.accept('.')) {
    reader.expect(':', `Write \`${kind} x, y: FORMULA\`.`);
  }
  const body = nested(reader, () => (commas ? parseFormula(reader) : parseIff(reader, false)));
  return { kind, variables, body, ...cover(first, body) };
}

function parseChain(reader: Reader, commas: boolean): Expression {
  const first = parseTerm(reader);
  if (reader.at('|') || reader.at('∤')) {
    const negated = reader.next().text === '∤';
    const right = parseTerm(reader);
    const operand: Expression = { kind: 'divides', left: first, right, ...cover(first, right) };
    return negated ? { kind: 'not', operand, ...cover(first, right) } : operand;
  }
  if (reader.accept('≡')) return parseCongruence(reader, first, parseTerm(reader));
  const links = [commas ? readNameList(reader, first) : [first]];
  const relations: Relation[] = [];
  while (reader.peek().kind === 'symbol' && RELATIONS.has(reader.peek().text)) {
    const relation = reader.next().text as Relation;
    const term = parseTerm(reader);
    if (relation === '=' && links.length === 1 && links[0]!.length === 1 && atModulus(reader)) {
      return parseCongruence(reader, first, term);
    }
    links.push(commas ? readNameList(reader, term, { left: links.at(-1)!, relation }) : [term]);
    relations.push(relation);
  }
  return relations.length === 0 ? first : { kind: 'chain', links, relations, ...reader.since(first) };
}

function atModulus(reader: Reader): boolean {
  return reader.at('\\pmod') || (reader.at('(') && isSymbol(reader.ahead(1), 'mod'));
}

/** `a ≡ b (mod m)` is `m | a − b`. */
function parseCongruence(reader: Reader, a: Expression, b: Expression): Expression {
  if (!atModulus(reader)) throw reader.unexpected('a modulus', 'Write `x ≡ 1 (mod 3)`.');
  const bracketed = reader.next().text === '(' && reader.accept('mod');
  const modulus = bracketed ? parseTerm(reader) : parsePrimary(reader);
  if (bracketed) reader.expect(')');
  const right: Expression = { kind: 'sum', operands: [a, b], signs: [1n, -1n], ...cover(a, b) };
  return { kind: 'divides', left: modulus, right, ...reader.since(a) };
}

const PRODUCT_OPERATORS: ReadonlySet<string> = new Set<ProductOperator>(['*', '/', 'div', 'mod', 'bmod']);

function parseProduct(reader: Reader): Expression {
  const operands = [parseFactor(reader)];
  const operators: ProductOperator[] = [];
  for (;;) {
    const token = reader.peek();
    if (token.kind === 'symbol' && PRODUCT_OPERATORS.has(token.text)) {
      operators.push(reader.next().text as ProductOperator);
    } else if (startsFactor(token) && !atModulus(reader) && !atRange(reader)) {
      checkJuxtaposition(reader);
      operators.push('*');
    } else break;
    operands.push(parseFactor(reader));
  }
  if (operators.length === 0) return operands[0]!;
  return { kind: 'product', operands, operators, start: operands[0]!.start, end: operands.at(-1)!.end };
}

/** The `for a in` that ends the term of `eval`. */
function atRange(reader: Reader): boolean {
  return reader.ahead(1).kind === 'name' && reader.word() === 'for';
}

function parseFactor(reader: Reader): Expression {
  const first = reader.peek();
  if (reader.accept('-') || reader.accept('+')) {
    const operand = nested(reader, () => parseFactor(reader));
    return { kind: first.text === '-' ? 'negation' : 'group', operand, ...cover(first, operand) };
  }
  const left = parsePrimary(reader);
  if (!reader.accept('^')) return left;
  const right = nested(reader, () => parseFactor(reader));
  return { kind: 'power', left, right, ...cover(left, right) };
}

function parsePrimary(reader: Reader): Expression {
  const first = reader.peek();
  if (first.kind === 'number') return numberOf(reader.next());
  if (first.kind === 'name') {
    const callee = isSymbol(reader.ahead(1), '(') ? reader.acceptWord(...FUNCTIONS) : undefined;
    return callee ? nested(reader, () => parseCall(reader, callee, first)) : reader.name();
  }
  if (reader.accept('true') || reader.accept('false')) {
    return { kind: 'truth', value: first.text === 'true', ...reader.since(first) };
  }
  if (first.kind === 'symbol' && (BRACKETS.has(first.text) || first.text === '|')) {
    return nested(reader, () => parseBracket(reader));
  }
  if (reader.at('if')) return nested(reader, () => parseIf(reader));
  if (!reader.accept('\\frac')) throw reader.unexpected('a number, a variable or `(`');
  const operands = ['numerator', 'denominator'].map((part) => {
    if (!reader.at('{')) throw reader.unexpected(`the ${part} in braces`, 'Write `\\frac{1}{2}`.');
    return parsePrimary(reader);
  });
  const span = reader.since(first);
  return { kind: 'group', operand: { kind: 'product', operands, operators: ['/'], ...span }, ...span };
}

function numberOf({ text, start, end }: Token): Expression {
  const point = text.indexOf('.');
  const value =
    point < 0
      ? rational(BigInt(text))
      : rational(BigInt(text.replace('.', '')), 10n ** BigInt(text.length - point - 1));
  return { kind: 'number', value, start, end };
}

const BRACKET_FUNCTIONS = new Map<string, FunctionName>([
  ['⌊', 'floor'],
  ['⌈', 'ceil'],
  ['|', 'abs'],
  ['\\lvert', 'abs'],
]);

function parseBracket(reader: Reader): Expression {
  const opener = reader.next();
  const callee = BRACKET_FUNCTIONS.get(opener.text);
  const operand = callee ? parseTerm(reader) : parseFormula(reader);
  close(reader, opener);
  const span = reader.since(opener);
  return callee
    ? { kind: 'call', callee, operands: [operand], ...span }
    : { kind: 'group', operand, ...span };
}

function close(reader: Reader, opener: Token): void {
  const closer = BRACKETS.get(opener.text) ?? '|';
  if (reader.accept(closer)) return;
  if (!reader.atStatementEnd()) throw reader.unexpected(quote(closer));
  const Fault = reader.peek().kind === 'end' ? Unfinished : SyntaxFault;
  throw new Fault(`This ${quote(opener.text)} is never closed.`, opener, `Add the missing ${quote(closer)}.`);
}

function parseCall(reader: Reader, callee: FunctionName, first: Token): Expression {
  const opener = reader.next();
  const operands = [parseIff(reader, false)];
  while (reader.at(',')) {
    if (/^0\d/.test(reader.ahead(1).text)) checkDecimalComma(reader);
    reader.next();
    operands.push(parseIff(reader, false));
  }
  close(reader, opener);
  return { kind: 'call', callee, operands, ...reader.since(first) };
}

function parseIf(reader: Reader): Expression {
  const first = reader.next();
  const condition = parseFormula(reader);
  reader.expect('then');
  const consequent = parseFormula(reader);
  reader.expect('else', 'An `if` needs both branches. For an implication write `F -> G`.');
  const alternative = isFormulaSyntax(consequent) ? parseIff(reader, false) : parseTerm(reader);
  return { kind: 'if', condition, consequent, alternative, ...reader.since(first) };
}

function nested(reader: Reader, parse: () => Expression): Expression {
  reader.descend();
  const expression = parse();
  reader.ascend();
  return expression;
}
