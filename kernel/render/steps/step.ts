import type { Step } from '../../omega/step.js';
import type { System } from '../../omega/system.js';
import { type Document, say } from '../document.js';
import { systemRows } from '../system.js';
import { boundsDocument } from './bounds.js';
import { caseDocument } from './cases.js';
import { linearizeDocument } from './linearize.js';
import { normalizeDocument } from './normalize.js';
import { shadowDocument } from './shadow.js';
import { substituteDocument } from './substitute.js';

/** Any step, without verdicts. It is not `titled` where a heading above it already names it. */
export function stepDocument(before: System, step: Step, titled = true): Document {
  switch (step.kind) {
    case 'normalize':
      return normalizeDocument(before, step);
    case 'linearize':
      return linearizeDocument(before, step);
    case 'substitute':
      return substituteDocument(before, step);
    case 'real':
    case 'dark':
      return step.elimination.exact && step.kind === 'real'
        ? [...boundsDocument(step.elimination, before), ...shadowDocument(step, undefined, false)]
        : shadowDocument(step, undefined, titled);
    case 'grey':
    case 'split':
      return caseDocument(before, step, titled);
    case 'conjunction':
      return [
        say`The plain rows are tried alone first. If they clash, no case of the others matters.`,
        ...systemRows(step.system.entries, () => []),
      ];
  }
}
