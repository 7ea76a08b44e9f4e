/** Z3 as an oracle. */
import { afterAll } from 'vitest';
import { init } from 'z3-solver';
import type { Problem } from '../../kernel/solver/problem.js';
import { declared } from './smtlib.js';

let loading: ReturnType<typeof init> | undefined;

afterAll(async () => {
  if (loading) (await loading).em.PThread.terminateAllThreads();
});

/** What Z3 prints for an SMT-LIB script, errors included. */
export async function z3Run(script: string): Promise<string> {
  const { Z3, em } = await (loading ??= init());
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  try {
    // The package's own wrapper frees the script while another thread is still reading it.
    return em.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'string'], [context, script]).trim();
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
    return `(push)\n${text}\n(check-sat-using (then simplify ${tactic}))\n(pop)`;
  });
  const output = await z3Run([`(set-option :rlimit ${effort})`, ...checks].join('\n'));
  const verdicts = output.split('\n').filter((line) => line !== '');
  if (verdicts.length !== problems.length || verdicts.some((line) => !/^(sat|unsat|unknown)$/.test(line))) {
    throw new Error(`Z3 said: ${output}`);
  }
  return verdicts as Z3Verdict[];
}
