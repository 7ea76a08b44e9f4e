import { type Linear, type Variable, constant, linear } from '../../algebra/linear.js';
import { type Row, row } from '../../algebra/row.js';
import type { Exercise, Recipe } from '../exercise.js';
import { type Form, negated } from './forms.js';

export type Draft = Omit<Exercise, keyof Recipe>;

/** Draws until one is accepted. That takes milliseconds, so there is no budget to tick. */
export function firstAccepted<T>(draw: () => T | undefined): T {
  for (;;) {
    const accepted = draw();
    if (accepted !== undefined) return accepted;
  }
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function linearOf({ coefficients, offset }: Form, variables: readonly Variable[]): Linear {
  return linear(
    coefficients.map((a, index) => [variables[index]!, BigInt(a)] as const),
    BigInt(offset),
  );
}

/** `form ≥ 0` or `form = 0`, with a positive first coefficient and the constant on the right. */
export function rowOf(form: Form, relation: '>=' | '=', variables: readonly Variable[]): Row {
  const turned = form.coefficients.find((a) => a !== 0)! < 0;
  const { coefficients, offset } = turned ? negated(form) : form;
  return row(
    linearOf({ coefficients, offset: 0 }, variables),
    turned && relation === '>=' ? '<=' : relation,
    constant(BigInt(-offset)),
  );
}
