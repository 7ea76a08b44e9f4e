/** Problems as Z3 reads them. This shares no code with the kernel's own export, which it helps to check. */
import type { Atom, Formula, Term } from '../../kernel/algebra/formula.js';
import { freeVariables } from '../../kernel/algebra/traverse.js';
import type { Problem } from '../../kernel/solver/problem.js';

/** The problem's declarations and assertions in SMT-LIB. */
export function declared({ constraints, domain }: Problem): string {
  const symbols = new Map<string, string>();
  const symbol = (name: string) => symbols.get(name) ?? symbols.set(name, `v${symbols.size}`).get(name)!;
  const sortOf = (sort: string | undefined) =>
    sort === 'proposition' ? 'Bool' : domain === 'integers' ? 'Int' : 'Real';
  const number = (n: bigint): string =>
    n < 0n ? `(- ${number(-n)})` : domain === 'integers' ? `${n}` : `${n}.0`;
  const term = ({ terms, constant }: Term): string => {
    const parts = Array.from(terms, ([x, a]) => (a === 1n ? atom(x) : `(* ${number(a)} ${atom(x)})`));
    if (constant !== 0n || parts.length === 0) parts.push(number(constant));
    return parts.length === 1 ? parts[0]! : `(+ ${parts.join(' ')})`;
  };
  const pick = (relation: string, a: string, b: string) =>
    `(let ((a ${a}) (b ${b})) (ite (${relation} a b) a b))`;
  const floor = (a: string, m: bigint) => (m > 0n ? `(div ${a} ${m})` : `(div (- ${a}) ${-m})`);

  const atom = (x: Atom): string => {
    if (typeof x === 'string') return symbol(x);
    switch (x.kind) {
      case 'div':
      case 'mod':
        return `(${x.kind} ${term(x.argument)} ${number(x.divisor)})`;
      case 'floor':
        return floor(term(x.argument), x.divisor);
      case 'ceil':
        return `(- ${floor(term(x.argument), -x.divisor)})`;
      case 'bmod': {
        const m = number(x.divisor);
        return `(let ((a ${term(x.argument)})) (- a (* ${m} ${floor(`(+ a a ${m})`, 2n * x.divisor)})))`;
      }
      case 'abs':
        return pick('>=', term(x.argument), `(- ${term(x.argument)})`);
      case 'min':
      case 'max':
        return x.operands.map(term).reduce((a, b) => pick(x.kind === 'min' ? '<=' : '>=', a, b));
      case 'monus':
        return pick('>=', `(- ${term(x.left)} ${term(x.right)})`, number(0n));
      case 'if':
        return `(ite ${formula(x.condition)} ${term(x.consequent)} ${term(x.alternative)})`;
      case 'product':
        return `(* ${x.factors.map(atom).join(' ')})`;
    }
  };

  const formula = (f: Formula): string => {
    switch (f.kind) {
      case 'constant':
        return `${f.value}`;
      case 'proposition':
        return symbol(f.name);
      case 'comparison':
        return `(${f.relation === '!=' ? 'distinct' : f.relation} ${term(f.left)} ${term(f.right)})`;
      case 'divides':
        return `(= (mod ${term(f.term)} ${number(f.divisor)}) 0)`;
      case 'distinct':
        return f.terms.length < 2 ? 'true' : `(distinct ${f.terms.map(term).join(' ')})`;
      case 'not':
        return `(not ${formula(f.operand)})`;
      case 'and':
      case 'or':
        return `(${f.kind} ${f.operands.map(formula).join(' ') || f.kind === 'and'})`;
      case 'implies':
      case 'iff':
        return `(${f.kind === 'iff' ? '=' : '=>'} ${formula(f.left)} ${formula(f.right)})`;
      case 'exists':
      case 'forall': {
        const sorts = freeVariables([f.body]);
        const binders = f.variables.map((name) => `(${symbol(name)} ${sortOf(sorts.get(name))})`);
        return `(${f.kind} (${binders.join(' ')}) ${formula(f.body)})`;
      }
    }
  };

  return [
    ...Array.from(
      freeVariables(constraints),
      ([name, sort]) => `(declare-const ${symbol(name)} ${sortOf(sort)})`,
    ),
    ...constraints.map((constraint) => `(assert ${formula(constraint)})`),
  ].join('\n');
}
