/** A problem in the cell language. */
import { GaveUp } from '../../algebra/budget.js';
import type { Variable } from '../../algebra/linear.js';
import type { Sort } from '../../algebra/traverse.js';
import { spell } from '../../language/names.js';
import type { System } from '../../omega/system.js';
import { Printer } from '../formula.js';
import { SOURCE } from '../notation.js';

export function toOmega(
  name: string | undefined,
  system: System,
  variables: ReadonlyMap<Variable, Sort>,
): string {
  const printer = new Printer(SOURCE);
  const rationals = system.domain === 'rationals';
  const declared = (word: string, wanted: Sort): string[] => {
    const names = [...variables].filter(([, sort]) => sort === wanted).map(([variable]) => spell(variable));
    return names.length > 0 ? [`${word} ${names.join(', ')}`] : [];
  };
  const rows = system.entries.map(({ label, formula }) => {
    const text = printer.formula(formula);
    // A row that begins with a word such as `prove` or `top` must not read back as that command.
    return label !== undefined
      ? `${spell(label)}: ${text}`
      : /^[a-z]{2,}(?: [-+]|$)/i.test(text)
        ? `(${text})`
        : text;
  });
  if (printer.overflowed)
    throw new GaveUp('written out, its shared parts are too long; `export smtlib` keeps them shared');
  const heading = [
    'problem',
    ...(name === undefined ? [] : [spell(name)]),
    ...(rationals ? ['over rationals'] : []),
  ].join(' ');
  return [
    heading,
    ...(rationals ? [] : declared('int', 'number')),
    ...declared('bool', 'proposition'),
    ...rows,
    '',
  ].join('\n');
}
