/** Z3 as an oracle. The translation shares no code with the kernel's own export, which it helps to check. */
import { afterAll } from 'vitest';
import { init } from 'z3-solver';
import type { Atom, Formula, Term } from '../../kernel/algebra/formula.js';
import { freeVariables } from '../../kernel/algebra/traverse.js';
import type { Problem } from '../../kernel/solver/problem.js';

let loading: ReturnType<typeof init> | undefined;

afterAll(async () => {
  if (loading) (await loading).em.PThread.terminateAllThreads();
});

/** What Z3 prints for an SMT-LIB script, errors included. */
export async function z3Run(script: string): Promise<string> {
  const { Z3 } = await (loading ??= init());
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  try {
    return (await Z3.eval_smtlib2_string(context, script)).trim();
  } finally {
    Z3.del_context(context);
  }
}

export type Z3Verdict = 'sat' | 'unsat' | 'unknown';

/** Z3's verdict. `effort` limits its work by a count, so `unknown` does not depend on the machine. */
export async function z3Verdict(problem: Problem, effort = 2_000_000): Promise<Z3Verdict> {
  return (await z3Verdicts([problem], effort))[0]!;
}

/** The same for many problems in one script, which is several times quicker. */
export async function z3Verdicts(problems: readonly Problem[], effort = 2_000_000): Promise<Z3Verdict[]> {
  const checks = problems.map((problem) => {
    const text = declared(problem);
    const tactic = /\((exists|forall) /.test(text) ? '(or-else (then qe-light qsat) (then qe smt))' : 'smt';
    return `(push)\n${text}\n(check-sat-using (then simplify ${tactic}) :rlimit ${effort})\n(pop)`;
  });
  const output = await z3Run(checks.join('\n'));
  const verdicts = output.split('\n').filter((line) => line !== '');
  if (verdicts.length !== problems.length || verdicts.some((line) => !/^(sat|unsat|unknown)$/.test(line))) {
    throw new Error(`Z3 said: ${output}`);
  }
  return verdicts as Z3Verdict[];
}

/** The problem's declarations and assertions in SMT-LIB. */
export function declared({ constraints, domain }: Problem): string {
  const symbols = new Map<string, string>();
  const symbol = (name: string) => symbols.get(name) ?? symbols.set(name, `v${symbols.size}`).get(name)!;
  const sortOf = (sort: string | undefined) =>
    sort === 'proposition' ? 'Bool' : domain === 'integers' ? 'Int' : 'Real';
  const number = (n: bigint): string =>
    n < 0n ? `(- ${number(-n)})` : domain === 'integers' ? `${n}` : `${n}.0`;
  const term = ({ terms, constant }: Term): string =>
    `(+ ${number(constant)} ${[...terms].map(([x, a]) => `(* ${number(a)} ${atom(x)})`).join(' ') || number(0n)})`;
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
        return `(${f.kind} ${f.kind === 'and'} ${f.operands.map(formula).join(' ')})`;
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
