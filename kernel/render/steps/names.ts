/** Steps in a few words. */
import type { Cases } from '../../omega/cases.js';
import type { Step } from '../../omega/step.js';
import { type Line, line } from '../document.js';
import * as M from '../math.js';
import { rowNumber } from '../system.js';

/** Fits after "after". */
export function stepName(step: Step): Line {
  switch (step.kind) {
    case 'normalize':
      return ['normalizing'];
    case 'linearize':
      return ['linearizing'];
    case 'conjunction':
      return ['setting the compound rows aside'];
    case 'substitute':
      return line`substituting for ${M.variable(step.variable)}`;
    case 'real':
    case 'dark': {
      const x = M.variable(step.elimination.variable);
      return step.elimination.exact && step.kind === 'real'
        ? line`eliminating ${x}`
        : line`the ${step.kind} shadow of ${x}`;
    }
    case 'grey':
      return line`grey case ${`${step.index}`} of ${M.variable(step.grey.elimination.variable)}`;
    case 'split':
      return line`case ${`${step.index}`} of ${rowNumber(step.split.entry)}`;
  }
}

export function casesName(cases: Cases): Line {
  return 'grey' in cases
    ? line`the grey cases of ${M.variable(cases.grey.elimination.variable)}`
    : line`the cases of ${rowNumber(cases.split.entry)}`;
}

export function capitalized([first, ...rest]: Line): Line {
  return typeof first === 'string'
    ? [first[0]!.toUpperCase() + first.slice(1), ...rest]
    : first
      ? [first, ...rest]
      : [];
}
