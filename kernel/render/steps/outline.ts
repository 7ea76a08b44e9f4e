/** What the two views of a derivation share: `tree` shows its systems, and `explain` its steps. */
import type { Node } from '../../omega/derivation.js';
import { type Step, isEquivalence } from '../../omega/step.js';
import { type Document, type Line, line, say, strong } from '../document.js';
import * as M from '../math.js';
import { SHOWN_ROWS } from '../system.js';
import { caseCondition, verdictWord } from './cases.js';
import { substitutionMath } from './substitute.js';

/** Details are left out once they have held this many rows, so that no tree floods the browser. */
const ROWS_IN_DETAILS = 1500;

export function heading(step: Step): Line {
  switch (step.kind) {
    case 'normalize':
      return [strong('Normalize')];
    case 'linearize':
      return [strong('Linearize')];
    case 'conjunction':
      return [strong('The plain rows alone')];
    case 'substitute':
      return line`${strong('Substitute')} ${substitutionMath(step)}`;
    case 'real':
    case 'dark': {
      const x = M.variable(step.elimination.variable);
      if (step.kind === 'real' && step.elimination.exact) return line`${strong('Eliminate')} ${x} exactly`;
      return line`${strong(step.kind === 'real' ? 'Real shadow' : 'Dark shadow')} of ${x}`;
    }
    default:
      return line`${strong(`${step.kind === 'grey' ? 'Grey case' : 'Case'} ${step.index}`)}, ${caseCondition(step)}`;
  }
}

export function withVerdict(title: Line, verdict: string | undefined): Line {
  return verdict ? line`${title}: ${verdictWord(verdict)}` : title;
}

/** The step that alone follows a node, and that loses nothing. Such steps are listed, not nested. */
export function sequel({ children }: Node): Node | undefined {
  return children.length === 1 && isEquivalence(children[0]!.step!) ? children[0] : undefined;
}

export class Details {
  private room = ROWS_IN_DETAILS;

  of(node: Node, make: () => Document): Document {
    this.room -= Math.min(node.system.entries.length, SHOWN_ROWS) + 2;
    return this.room >= 0 ? make() : [];
  }

  get note(): Document {
    return this.room < 0 ? [say`To keep this output small, the later steps come without their rows.`] : [];
  }
}
