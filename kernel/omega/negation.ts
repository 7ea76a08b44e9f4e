import { type Formula, NEGATED, and, comparison, not, or } from '../algebra/formula.js';

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((a, i) => items.slice(i + 1).map((b): [T, T] => [a, b]));
}

/** `distinct` as its pairs. */
export function pairwise(formula: Formula & { kind: 'distinct' }, relation: '=' | '!='): Formula[] {
  return pairs(formula.terms).map(([a, b]) => comparison(a, relation, b));
}

/** The negation, written without `not` where the formula is a comparison or is itself negated. */
export function opposite(formula: Formula): Formula {
  if (formula.kind === 'comparison') return { ...formula, relation: NEGATED[formula.relation] };
  if (formula.kind === 'constant') return { ...formula, value: !formula.value };
  return formula.kind === 'not' ? formula.operand : not(formula);
}

/** The negation, with `not` moved one level inwards. Only `p` and `d | t` keep it in front. */
export function pushNegation(formula: Formula): Formula {
  switch (formula.kind) {
    case 'and':
      return or(formula.operands.map(opposite));
    case 'or':
      return and(formula.operands.map(opposite));
    case 'implies':
      return and([formula.left, opposite(formula.right)]);
    case 'iff':
      return { ...formula, right: opposite(formula.right) };
    case 'exists':
    case 'forall':
      return {
        ...formula,
        kind: formula.kind === 'exists' ? 'forall' : 'exists',
        body: opposite(formula.body),
      };
    case 'distinct':
      return or(pairwise(formula, '='));
    default:
      return opposite(formula);
  }
}
