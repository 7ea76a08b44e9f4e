/** Runs text in the cell language, statement by statement. */
import { comparison } from '../algebra/formula.js';
import { constant, monomial } from '../algebra/linear.js';
import type { Sort } from '../algebra/traverse.js';
import { Elaborator } from '../language/elaborate.js';
import { Reader } from '../language/reader.js';
import { InputError, quote } from '../language/source.js';
import { RELAXED_NAT } from '../render/problem.js';
import { factsOf } from './problem.js';
import type { Run } from './run.js';
import type { Fact } from './state.js';
import { type Statement, commandAt, readStatement } from './statement.js';

/** `endsCell` says that nothing runs after this text. */
export async function runScript(run: Run, text: string, endsCell: boolean): Promise<void> {
  const reader = new Reader(text);
  reader.isProposition = (name) => run.sortOf(name) === 'proposition';
  while (reader.startStatement()) {
    const first = reader.ahead(0);
    run.at = { span: first };
    const command = commandAt(reader, run.sortOf);
    run.at = { span: first, command: command?.name };
    const statement = readStatement(reader, command, run.sortOf);
    const span = reader.since(first);
    run.at = { span, command: command?.name };
    const source = quote(reader.source(span));
    if (statement.kind === 'nat' && run.domain === 'rationals')
      await run.emit('nat', { document: () => RELAXED_NAT }, 'echo');
    if (statement.kind !== 'command') run.add(factsIn(statement, run), source);
    else {
      const { name } = statement.command;
      const reply = await run.apply(name, source, (context) =>
        statement.command.run(statement.given, context),
      );
      await run.emit(name, reply, reply.quiet && (reader.startStatement() || !endsCell) ? 'quiet' : 'answer');
    }
  }
}

function factsIn(statement: Exclude<Statement, { kind: 'command' }>, { domain, sortOf }: Run): Fact[] {
  const elaborator = new Elaborator({ domain, sortOf });
  if (statement.kind === 'constraint')
    return factsOf(elaborator.formula(statement.syntax), statement.label, elaborator.mentioned);
  const sort: Sort = statement.kind === 'bool' ? 'proposition' : 'number';
  return statement.names.flatMap((syntax) => {
    const name = elaborator.resolve(syntax);
    if (statement.kind === 'int' && domain === 'rationals') {
      throw new InputError(
        '`int` declares integers, and this problem is over the rationals.',
        syntax,
        'Variables need no declaration.',
      );
    }
    if ((sortOf(name) ?? sort) !== sort) {
      const is = sort === 'number' ? 'true or false' : 'a number';
      throw new InputError(
        `${quote(name)} is already ${is} in this problem.`,
        syntax,
        'Choose another name.',
      );
    }
    const declaration = { variables: new Map([[name, sort]]) };
    if (statement.kind !== 'nat') return [declaration];
    return [declaration, { formula: comparison(monomial(name), '>=', constant(0n)) }];
  });
}
