import { minus } from '../../algebra/linear.js';
import { isRow, standardForm } from '../../algebra/row.js';
import { contradictionIn } from '../../omega/inspect.js';
import type { Normalization } from '../../omega/normalize.js';
import { type Entry, type System, writtenRow } from '../../omega/system.js';
import { rational } from '../../algebra/rational.js';
import {
  type Document,
  type Line,
  type TableCell,
  line,
  listed,
  paragraph,
  rows,
  say,
  strong,
} from '../document.js';
import * as M from '../math.js';
import { SHOWN_ROWS, cutNote, formulaCell, newSince, rowHead, rowNumber, systemRows } from '../system.js';

export const BECOMES: Line = [M.join('becomes')];

export function normalizeDocument(before: System, step: Normalization): Document {
  if (!step.changed)
    return [
      say`The system is already normalized: no row has a common factor, and no parallel row is needless.`,
      ...systemRows(before.entries, () => []),
    ];
  const changed = before.entries.flatMap((old, i): [Entry, Entry][] =>
    old === step.divided[i] ? [] : [[old, step.divided[i]!]],
  );
  const compared = comparisons(step);
  const lead =
    before.domain === 'integers' ? 'the gcd of its coefficients' : 'the factor common to its numbers';
  const division: Document =
    changed.length === 0
      ? []
      : [
          say`Divide each row by ${lead}:`,
          rows(changed.slice(0, SHOWN_ROWS).map(([old, now]) => dividedRow(old, now, before))),
          ...cutNote(changed.length, 'row'),
        ];
  const complete = compared.length === 0 && changed.length === before.entries.length;
  const { entries } = step.system;
  return [
    ...division,
    ...(complete
      ? []
      : [
          paragraph(...compared, [entries.length > 0 ? 'This leaves:' : 'No row is left.']),
          ...systemRows(entries, newSince(step.divided)),
        ]),
  ];
}

function dividedRow(old: Entry, now: Entry, system: System): TableCell[] {
  return [
    ...rowHead(old),
    formulaCell(old.formula),
    BECOMES,
    formulaCell(now.formula),
    reason(old, now, system),
  ];
}

function reason({ formula }: Entry, { origin }: Entry, system: System): Line {
  if (!isRow(formula) || !('divisor' in origin)) return [];
  const divisor = M.integer(origin.divisor);
  if (origin.rule === 'gcd')
    return line`${divisor} does not divide ${M.integer(standardForm(formula).right.constant)}`;
  if (origin.rule !== 'tightening' || !origin.rounded) return line`divided by ${divisor}`;
  const { relation, right } = writtenRow(minus(formula.left, formula.right), formula.relation, system);
  return line`divided by ${divisor}, ${M.value(rational(right.constant, origin.divisor))} rounded ${relation.startsWith('<') ? 'down' : 'up'}`;
}

/** What came of comparing parallel rows. */
function comparisons({ dropped, divided, system }: Normalization): Line[] {
  const trivial = dropped.filter(({ by }) => by === undefined);
  const old = new Set(divided);
  const sentences = [
    ...(trivial.length > 0
      ? [
          line`${listed(trivial.slice(0, 10).map(rowNumber))} always ${trivial.length > 1 ? 'hold' : 'holds'}.`,
        ]
      : []),
    ...dropped.flatMap(({ number, by }) =>
      by === undefined ? [] : [line`${M.reference(number)} follows from ${M.reference(by)}.`],
    ),
    ...system.entries
      .filter((entry) => !old.has(entry))
      .map(({ origin }) => {
        const numbers =
          'numbers' in origin
            ? origin.numbers
            : 'parents' in origin
              ? origin.parents.map(({ number }) => number)
              : [];
        return line`${listed(numbers.map(M.reference))} ${origin.rule === 'meeting' ? 'meet in an equation' : 'clash'}.`;
      }),
  ];
  return sentences.length > 10
    ? [...sentences.slice(0, 10), line`And ${sentences.length - 10} more like these.`]
    : sentences;
}

/** Says so if a row is plainly false. */
export function contradictionNote(system: System): Document {
  const entry = contradictionIn(system);
  return entry
    ? [say`Row ${rowNumber(entry)} is a contradiction, so this system is ${strong('unsat')}.`]
    : [];
}
