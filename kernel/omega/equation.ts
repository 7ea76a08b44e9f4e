/** Eliminating a variable by an equation. */
import type { Budget } from '../algebra/budget.js';
import { abs, balancedMod, sign } from '../algebra/integer.js';
import {
  type Linear,
  type Variable,
  coefficientOf,
  combine,
  constant,
  divideExactly,
  homogeneous,
  mapNumbers,
  minus,
  monomial,
  scale,
  without,
} from '../algebra/linear.js';
import { replaceVariable } from '../algebra/replace.js';
import { type Row, commonFactor, isRow, row, standardForm } from '../algebra/row.js';
import {
  type Entry,
  type System,
  freshName,
  inOrder,
  isRowEntry,
  mentions,
  truthOf,
  withEntries,
  withVariable,
  writtenRow,
} from './system.js';

/** `Σ (aᵢ bmod m)·xᵢ = m·σ + (c bmod m)`, which follows from `Σ aᵢ·xᵢ = c` for some integer σ. */
export interface Reduction {
  readonly modulus: bigint;
  readonly fresh: Variable;
  readonly residues: Row;
}

/** `variable = value / denominator`. The denominator is 1 over the integers. */
export interface Substitution {
  readonly kind: 'substitute';
  readonly variable: Variable;
  readonly equation: Entry<Row>;
  readonly reduction?: Reduction | undefined;
  readonly value: Linear;
  readonly denominator: bigint;
  readonly system: System;
}

export function equationsOf(system: System): Entry<Row>[] {
  return system.entries
    .filter(isRowEntry)
    .filter(({ formula }) => formula.relation === '=' && truthOf(formula) === undefined);
}

/** With `m = |a| + 1`, the residue of x's coefficient a is `∓1`, so the new equation can be solved for x. */
function reduce(equation: Row, x: Variable, system: System): Reduction {
  const { left, right } = standardForm(equation);
  const modulus = abs(coefficientOf(left, x)) + 1n;
  const fresh = freshName('sigma', system.order);
  const residues = mapNumbers(homogeneous(left), (a) => balancedMod(a, modulus));
  const multiple = combine([
    [modulus, monomial(fresh)],
    [1n, constant(balancedMod(right.constant, modulus))],
  ]);
  return { modulus, fresh, residues: row(residues, '=', multiple) };
}

/** Over the rationals, x may occur only in rows, since other formulas cannot take a denominator. */
export function substitute(before: System, equation: Entry<Row>, x: Variable, budget: Budget): Substitution {
  const gapOf = ({ left, right }: Row): Linear => minus(left, right);
  const needsReduction = before.domain === 'integers' && abs(coefficientOf(gapOf(equation.formula), x)) > 1n;
  const reduction = needsReduction ? reduce(equation.formula, x, before) : undefined;
  const system = reduction ? withVariable(before, reduction.fresh) : before;
  const gap = gapOf(reduction?.residues ?? equation.formula);
  const solved = divideExactly(gap, commonFactor(gap));
  const a = coefficientOf(solved, x);
  const value = inOrder(scale(without(solved, x), -sign(a)), system);
  const denominator = abs(a);

  const rewrite = (entry: Entry): Entry => {
    const { formula, number } = entry;
    budget.tick(1);
    if (!mentions(entry, x)) return entry;
    const parent = { number, multiplier: denominator };
    if (!isRow(formula)) {
      return {
        ...entry,
        formula: replaceVariable(formula, x, value),
        origin: { rule: 'substitution', parent, divisor: 1n },
      };
    }
    const old = gapOf(formula);
    budget.tick(old.terms.size + value.terms.size);
    const replaced = combine([
      [denominator, without(old, x)],
      [coefficientOf(old, x), value],
    ]);
    const divisor = replaced.terms.size > 0 ? commonFactor(replaced) : 1n;
    const rewritten = writtenRow(divideExactly(replaced, divisor), formula.relation, system);
    return { ...entry, formula: rewritten, origin: { rule: 'substitution', parent, divisor } };
  };
  const entries = system.entries
    .map(rewrite)
    .filter((entry, i) => entry === system.entries[i] || truthOf(entry.formula) !== true);
  return {
    kind: 'substitute',
    variable: x,
    equation,
    reduction,
    value,
    denominator,
    system: withEntries(system, entries),
  };
}
