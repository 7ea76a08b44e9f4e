import { type Formula, iff, not } from '../algebra/formula.js';
import { operationReplacer } from '../algebra/replace.js';
import { nodesOf } from '../algebra/traverse.js';

/**
 * C's `n / 2` is a choice by the sign of n, which is hard to read. Often the sign makes no difference: for
 * `i >= 0`, `i < n / 2` says just what `i < n div 2` says. The shorter form is taken where that is proved.
 */
export function simplified(given: Formula, possible: (formula: Formula) => boolean): Formula {
  if (![...nodesOf([given])].some(({ kind }) => kind === 'if')) return given;
  const plain = operationReplacer((operation) =>
    operation.kind === 'if' ? operation.consequent : undefined,
  )(given);
  return possible(not(iff(given, plain))) ? given : plain;
}
