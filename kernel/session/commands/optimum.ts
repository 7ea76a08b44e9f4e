import * as Q from '../../algebra/rational.js';
import { parseTerm } from '../../language/parser.js';
import type { Expression } from '../../language/syntax.js';
import { optimumDocument, strangerNote } from '../../render/answers/quantities.js';
import * as M from '../../render/math.js';
import { type Optimum, optimize } from '../../solver/questions/optimum.js';
import { elaboratorFor, variablesWith } from '../arguments.js';
import type { Command, Context, Reply } from '../command.js';
import { modelJson, restricted } from '../fields.js';
import { conjunctionOf, variablesOf } from '../problem.js';
import { orUnknown } from '../verdicts.js';

export const minimize: Command<Expression> = {
  name: 'minimize',
  aliases: ['minimise'],
  group: 'Answers',
  syntax: 'minimize E',
  summary: 'Finds the least value of a term and a solution that reaches it, or says `unbounded`.',
  details: [
    'Over the rationals a strict bound may keep the best value out of reach. The result then has that `value`, no `model`, and `attained` false.',
  ],
  example: 'nat a, b\n7a + 11b >= 100\nminimize 3a + 5b',
  takes: 'term',
  parse: parseTerm,
  run: (syntax, context) => optimum('minimize', syntax, context),
};

export const maximize: Command<Expression> = {
  ...minimize,
  name: 'maximize',
  aliases: ['maximise'],
  syntax: 'maximize E',
  summary: 'Finds the greatest value of a term and a solution that reaches it, or says `unbounded`.',
  example: 'nat a, b\n7a + 11b <= 100\nmaximize 3a + 5b',
  run: (syntax, context) => optimum('maximize', syntax, context),
};

function optimum(
  direction: 'minimize' | 'maximize',
  syntax: Expression,
  { problem, budget }: Context,
): Reply {
  const elaborator = elaboratorFor(problem);
  const { term, denominator } = elaborator.quantity(syntax);
  const variables = variablesWith(problem, elaborator);
  const strangers = [...variables.keys()].filter((name) => !variablesOf(problem).has(name));
  return orUnknown(() => {
    const found = optimize(conjunctionOf(problem), term, direction, budget);
    const best: Optimum =
      'value' in found
        ? {
            ...found,
            value: Q.divide(found.value, Q.rational(denominator)),
            ...('model' in found && { model: restricted(found.model, variables) }),
          }
        : found;
    return {
      fields: {
        verdict: best.verdict === 'approached' ? 'optimal' : best.verdict,
        ...('value' in best && { value: Q.toText(best.value) }),
        ...(best.verdict === 'approached' && { attained: false }),
        ...('model' in best && { model: modelJson(best.model) }),
      },
      document: () => [
        ...optimumDocument(M.term(term, denominator), direction === 'maximize', best, problem.domain),
        ...strangerNote(strangers),
      ],
    };
  });
}
