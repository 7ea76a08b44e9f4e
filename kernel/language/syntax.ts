import type { Relation } from '../algebra/formula.js';
import type { Rational } from '../algebra/rational.js';
import type { Span } from './source.js';

export interface Name extends Span {
  readonly kind: 'name';
  readonly name: string;
  /** As typed, if that differs. */
  readonly spelling?: string | undefined;
}

export const FUNCTIONS = ['abs', 'min', 'max', 'monus', 'floor', 'ceil', 'distinct'] as const;
export type FunctionName = (typeof FUNCTIONS)[number];
export type ProductOperator = '*' | '/' | 'div' | 'mod' | 'bmod';

/** Terms and formulas share one tree, since `(` may begin either. Elaboration tells them apart. */
export type Expression = Name | (Span & Compound);

type Compound =
  | { readonly kind: 'number'; readonly value: Rational }
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'negation' | 'not' | 'group'; readonly operand: Expression }
  | { readonly kind: 'sum'; readonly operands: readonly Expression[]; readonly signs: readonly bigint[] }
  | {
      readonly kind: 'product';
      readonly operands: readonly Expression[];
      readonly operators: readonly ProductOperator[];
    }
  | {
      readonly kind: 'power' | 'divides' | 'implies' | 'iff';
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'call'; readonly callee: FunctionName; readonly operands: readonly Expression[] }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
  /** Each link lists one expression, or several names as in `0 <= x, y <= 9`. */
  | {
      readonly kind: 'chain';
      readonly links: readonly (readonly Expression[])[];
      readonly relations: readonly Relation[];
    }
  | { readonly kind: 'exists' | 'forall'; readonly variables: readonly Name[]; readonly body: Expression }
  | {
      readonly kind: 'if';
      readonly condition: Expression;
      readonly consequent: Expression;
      readonly alternative: Expression;
    };

export type Syntax<K extends Expression['kind']> = Expression & { readonly kind: K };

/** Whether the expression is a formula by its shape alone; a name may be either. */
export function isFormulaSyntax(expression: Expression): boolean {
  switch (expression.kind) {
    case 'group':
      return isFormulaSyntax(expression.operand);
    case 'if':
      return isFormulaSyntax(expression.consequent);
    case 'call':
      return expression.callee === 'distinct';
    default:
      return !['name', 'number', 'negation', 'sum', 'product', 'power'].includes(expression.kind);
  }
}

export function isConstantSyntax(expression: Expression): boolean {
  if (expression.kind === 'number') return true;
  if ('operand' in expression) return isConstantSyntax(expression.operand);
  if ('operands' in expression) return expression.operands.every(isConstantSyntax);
  return (
    expression.kind === 'power' && isConstantSyntax(expression.left) && isConstantSyntax(expression.right)
  );
}
