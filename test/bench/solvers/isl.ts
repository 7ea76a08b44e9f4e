import type { Atom, Formula, Term } from '../../../kernel/algebra/formula.js';
import { freeVariables, nodesOf } from '../../../kernel/algebra/traverse.js';
import type { Problem } from '../../../kernel/solver/problem.js';

/** isl's rows are dense, and it is not meant for more. */
const MOST_VARIABLES = 100;
const KINDS = new Set(['comparison', 'distinct', 'not', 'and', 'or', 'implies', 'div', 'mod']);

/** The problem as a set in isl's notation, if it is of a kind that isl is used for. */
export function islSet({ constraints, domain }: Problem) {
  const names = new Map([...freeVariables(constraints).keys()].map((name, i) => [name, `v${i}`]));
  const isPlain = [...nodesOf(constraints)].every(
    (node) => KINDS.has(node.kind) && !('divisor' in node && node.divisor < 0n),
  );
  if (!isPlain || domain !== 'integers' || names.size > MOST_VARIABLES) return undefined;

  const atom = (x: Atom): string => {
    if (typeof x === 'string') return names.get(x)!;
    if (!('divisor' in x)) throw new Error(`isl has no ${x.kind}`);
    return x.kind === 'mod'
      ? `((${term(x.argument)}) mod ${x.divisor})`
      : `floor((${term(x.argument)})/${x.divisor})`;
  };
  const term = ({ terms, constant }: Term): string =>
    [
      ...Array.from(terms, ([x, a]) => (a === 1n ? atom(x) : `${a}*${atom(x)}`)),
      ...(constant ? [constant] : []),
    ]
      .join(' + ')
      .replaceAll('+ -', '- ') || '0';
  const formula = (f: Formula): string => {
    switch (f.kind) {
      case 'comparison':
        return `${term(f.left)} ${f.relation} ${term(f.right)}`;
      case 'distinct':
        return `(${f.terms.flatMap((a, i) => f.terms.slice(0, i).map((b) => `${term(a)} != ${term(b)}`)).join(' and ')})`;
      case 'not':
        return `(not (${formula(f.operand)}))`;
      case 'implies':
        return `((not (${formula(f.left)})) or ${formula(f.right)})`;
      case 'and':
      case 'or':
        return `(${f.operands.map(formula).join(` ${f.kind} `)})`;
      default:
        throw new Error(`isl has no ${f.kind}`);
    }
  };
  return `{ [${[...names.values()].join(', ')}] : ${constraints.map(formula).join(' and ')} }`;
}
