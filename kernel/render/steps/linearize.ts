import { monomial } from '../../algebra/linear.js';
import type { Linearization, Reason } from '../../omega/linearize.js';
import type { Entry, System } from '../../omega/system.js';
import { type Document, type Line, joined, line, listed, paragraph, rows, say } from '../document.js';
import * as M from '../math.js';
import { SHOWN_ROWS, cutNote, newSince, rowHead, systemRows } from '../system.js';

const REASONS: Readonly<Record<Reason, string>> = {
  strict: 'a strict bound moves by 1',
  negation: 'the negation moves inwards',
  exists: 'the witness becomes a variable',
  divisibility: 'a fresh variable counts the multiples',
  distinct: 'pair by pair',
  division: 'the quotient is named',
  conjunction: 'taken apart',
};

export function linearizeDocument(before: System, { quotients, rewrites, system }: Linearization): Document {
  const named = quotients
    .slice(0, 10)
    .map(({ variable, division }) => M.join(M.variable(variable), '=', M.term(monomial(division))));
  const definitions =
    named.length > 0
      ? line`With ${listed(named)}, defined by the bounds on ${named.length > 1 ? 'their remainders' : 'its remainder'}, this gives:`
      : ['This gives:'];
  const rewritten = ({ before: old, reasons }: { before: Entry; reasons: readonly Reason[] }): Line[] => [
    ...rowHead(old),
    [M.formula(old.formula)],
    joined(
      reasons.map((reason) => REASONS[reason]),
      '; ',
    ),
  ];
  return [
    say`${rewrites.length > 1 ? 'These rows are' : 'This row is'} not yet in linear form:`,
    rows(rewrites.slice(0, SHOWN_ROWS).map(rewritten)),
    ...cutNote(rewrites.length, 'row'),
    paragraph(definitions),
    ...systemRows(system.entries, newSince(before.entries)),
  ];
}

/** For a step that had to linearize before it could begin. */
export function linearizedFirst(step: Linearization | undefined): Document {
  if (!step) return [];
  const untouched = step.system.entries.filter(
    ({ origin }) => origin.rule !== 'linearization' && origin.rule !== 'quotient',
  );
  return [say`First the system is linearized:`, ...systemRows(step.system.entries, newSince(untouched))];
}
