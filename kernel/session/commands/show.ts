import { current, stepsOf } from '../../omega/derivation.js';
import { viewDocument } from '../../render/problem.js';
import { type RowName, readRow, rowsNamed } from '../arguments.js';
import type { Command, Reply } from '../command.js';
import { rowsJson } from '../fields.js';
import { derivationOf } from '../problem.js';
import { type Problem, givenName } from '../state.js';

export const show: Command<RowName | undefined> = {
  name: 'show',
  group: 'State',
  syntax: 'show [from ROW]',
  summary: 'Shows the system at the cursor, with its rows numbered.',
  details: ['A long system is shown 40 rows at a time. A `ROW` is a number or a label.'],
  example: 'box: 0 <= x, y <= 4\nshow',
  words: ['from'],
  parse: (reader) => (reader.acceptWord('from') ? readRow(reader) : undefined),
  run: (from, { problem }) => shown(problem, from),
};

export function shown(problem: Problem, from?: RowName): Required<Pick<Reply, 'fields' | 'document'>> {
  const derivation = derivationOf(problem);
  const { system } = current(derivation);
  const entries = from
    ? system.entries.slice(system.entries.indexOf(rowsNamed(system, from)[0]!))
    : system.entries;
  return {
    fields: { constraints: rowsJson(system.entries) },
    document: () =>
      viewDocument({
        name: givenName(problem),
        system,
        steps: stepsOf(derivation),
        focus: derivation.cursor.focus,
        entries,
      }),
  };
}
