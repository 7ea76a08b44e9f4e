import { Evaluator, type Model, type Value } from '../../algebra/evaluate.js';
import * as Q from '../../algebra/rational.js';
import { Elaborator } from '../../language/elaborate.js';
import { spell } from '../../language/names.js';
import { parseFormula, parseTerm } from '../../language/parser.js';
import { valueOf } from '../../language/quantity.js';
import { InputError, cover, quote } from '../../language/source.js';
import type { Expression, Name } from '../../language/syntax.js';
import { valueDocument, valuesDocument } from '../../render/answers/quantities.js';
import { syntaxMath } from '../../render/syntax.js';
import type { Command, Context } from '../command.js';
import { valueJson } from '../fields.js';
import { holdsAt } from '../verdicts.js';

const MOST_VALUES = 10_000n;

interface Range {
  readonly name: Name;
  readonly from: Expression;
  readonly to: Expression;
}

export const evaluate: Command<{ syntax: Expression; range: Range | undefined }> = {
  name: 'eval',
  group: 'Answers',
  syntax: 'eval E [for a in LO..HI]',
  summary: 'Works out a term or a condition, or a table of its values.',
  details: ['It knows nothing of the problem. A table has at most 10,000 values.'],
  example: 'eval a bmod 4 for a in -4..4',
  takes: 'formula',
  words: ['for', 'in'],
  parse(reader) {
    const syntax = parseFormula(reader);
    if (!reader.acceptWord('for')) return { syntax, range: undefined };
    const name = reader.name();
    reader.expectWord('in');
    const from = parseTerm(reader);
    reader.expect('..');
    return { syntax, range: { name, from, to: parseTerm(reader) } };
  },
  run({ syntax, range }, context) {
    const valueAt = meaningOf(syntax, range?.name.name, context);
    const written = syntaxMath(syntax);
    if (!range) {
      const value = valueAt(new Map());
      return { fields: { value: valueJson(value) }, document: () => valueDocument(written, value) };
    }
    const { name } = range.name;
    const points = integersOf(range).map((a) => [a, valueAt(new Map([[name, Q.rational(a)]]))] as const);
    return {
      fields: { values: points.map(([, value]) => valueJson(value)) },
      document: () => valuesDocument(name, written, points),
    };
  },
};

function calculator(): Elaborator {
  return new Elaborator({ domain: 'integers', sortOf: () => undefined });
}

function meaningOf(
  syntax: Expression,
  variable: string | undefined,
  { budget }: Context,
): (point: Model) => Value {
  const elaborator = calculator();
  const meaning = elaborator.isCondition(syntax) ? elaborator.formula(syntax) : elaborator.quantity(syntax);
  const stranger = [...elaborator.mentioned.keys()].find((name) => name !== variable);
  if (stranger !== undefined) {
    const advice = `Give it a range, as in ${quote(`for ${spell(stranger)} in 0..9`)}, or ask \`bounds\` for its values in the problem.`;
    throw new InputError(`${quote(spell(stranger))} has no value here.`, syntax, advice);
  }
  return (point) => {
    budget.tick(100);
    const at = new Evaluator(point, (formula) => holdsAt(formula, point, budget));
    return 'kind' in meaning
      ? at.holds(meaning)
      : Q.divide(at.value(meaning.term), Q.rational(meaning.denominator));
  };
}

function integersOf({ from, to }: Range): bigint[] {
  const [least, most] = [from, to].map((end) => {
    const value = valueOf(calculator().quantity(end));
    if (!value || !Q.isInteger(value))
      throw new InputError('The end of a range must be a whole number.', end);
    return value.numerator;
  });
  if (most! < least!)
    throw new InputError('This range is empty.', cover(from, to), 'Write the lower end first.');
  if (most! - least! >= MOST_VALUES)
    throw new InputError('This range is longer than the limit of 10,000 values.', cover(from, to));
  return Array.from({ length: Number(most! - least!) + 1 }, (_, i) => least! + BigInt(i));
}
