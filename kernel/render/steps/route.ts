/** Back-substitution: the route by which a solution comes back. */
import type { Assignment, End } from '../../omega/lift.js';
import { type Document, type Line, line, rows, say } from '../document.js';
import * as M from '../math.js';
import { cutNote, relationCell } from '../system.js';
import { substitutionMath } from './substitute.js';

const SHOWN_ASSIGNMENTS = 60;

function source(assignment: Assignment): Line {
  if ('by' in assignment) return line`by ${substitutionMath(assignment.by)}`;
  const { variable, from, to } = assignment;
  const x = M.variable(variable);
  const below = (end: End): '<' | '<=' => (end.strict ? '<' : '<=');
  if (from && to)
    return line`from ${M.join(M.value(from.value), below(from), x, below(to), M.value(to.value))}`;
  if (from) return line`from ${M.join(x, from.strict ? '>' : '>=', M.value(from.value))}`;
  return to ? line`from ${M.join(x, below(to), M.value(to.value))}` : ['any value will do'];
}

export function routeDocument(route: readonly Assignment[]): Document {
  if (route.length === 0) return [];
  return [
    say`Going back, each variable gets its value in turn:`,
    rows(
      route
        .slice(0, SHOWN_ASSIGNMENTS)
        .map((each) => [relationCell(M.variable(each.variable), '=', M.value(each.value)), source(each)]),
    ),
    ...cutNote(route.length, 'value', SHOWN_ASSIGNMENTS),
  ];
}
