/** An expression as it was typed, before anything is worked out: `eval` shows it beside its value. */
import type { Expression } from '../language/syntax.js';
import * as M from './math.js';
import type { Math, Notation } from './notation.js';

/** Longer expressions are shown as dots. */
const LONGEST = 200;

export function syntaxMath(syntax: Expression): Math {
  return syntax.end - syntax.start > LONGEST ? M.join('...') : (notation) => write(syntax, notation);
}

function write(syntax: Expression, notation: Notation): string {
  const { sign, word, name, fence, juxtapose } = notation;
  const part = (inner: Expression): string => write(inner, notation);
  switch (syntax.kind) {
    case 'name':
      return name(syntax.name);
    case 'number':
      return syntax.value.denominator === 1n
        ? notation.digits(syntax.value.numerator)
        : `(${M.value(syntax.value)(notation)})`;
    case 'truth':
      return word(`${syntax.value}`);
    case 'group':
      return `(${part(syntax.operand)})`;
    case 'negation':
    case 'not':
      return sign(syntax.kind === 'not' ? 'not' : 'negative') + part(syntax.operand);
    case 'sum':
      return syntax.operands
        .map((operand, i) => (i > 0 ? sign(syntax.signs[i]! > 0n ? '+' : '-') : '') + part(operand))
        .join('');
    case 'product':
      return syntax.operators.reduce((text, operator, i) => {
        const [left, right] = [syntax.operands[i]!, syntax.operands[i + 1]!];
        if (operator === '*' && left.kind === 'number' && right.kind === 'name')
          return juxtapose(text, part(right));
        return text + (operator === '/' ? '/' : sign(operator)) + part(right);
      }, part(syntax.operands[0]!));
    case 'power':
      return notation.power(part(syntax.left), part(syntax.right));
    case 'divides':
    case 'implies':
    case 'iff':
      return part(syntax.left) + sign(syntax.kind === 'divides' ? '|' : syntax.kind) + part(syntax.right);
    case 'and':
    case 'or':
      return syntax.operands.map(part).join(sign(syntax.kind));
    case 'chain':
      return syntax.links
        .map((link, i) => (i > 0 ? sign(syntax.relations[i - 1]!) : '') + link.map(part).join(sign(',')))
        .join('');
    case 'call': {
      const { callee } = syntax;
      const inside = syntax.operands.map(part).join(sign(','));
      return callee === 'abs' || callee === 'floor' || callee === 'ceil'
        ? fence(callee, inside)
        : `${word(callee)}(${inside})`;
    }
    case 'exists':
    case 'forall':
      return sign(syntax.kind) + syntax.variables.map(part).join(sign(',')) + sign(':') + part(syntax.body);
    case 'if':
      return [
        word('if'),
        part(syntax.condition),
        word('then'),
        part(syntax.consequent),
        word('else'),
        part(syntax.alternative),
      ].join(sign('space'));
  }
}
