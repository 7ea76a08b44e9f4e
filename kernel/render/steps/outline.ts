/** A derivation as a fold-out tree: `tree` shows its systems, and `explain` its steps. */
import { type Derivation, type Node, current } from '../../omega/derivation.js';
import { contradictionIn } from '../../omega/inspect.js';
import { type Step, carries, isEquivalence } from '../../omega/step.js';
import {
  type Document,
  type Line,
  type TreeNode,
  counted,
  line,
  paragraph,
  say,
  strong,
} from '../document.js';
import * as M from '../math.js';
import { systemRows } from '../system.js';
import { boundsDocument } from './bounds.js';
import { caseCondition, casesDocument, verdictWord } from './cases.js';
import { contradictionNote } from './normalize.js';
import { findingLine } from './reasons.js';
import { stepDocument } from './step.js';
import { substitutionMath } from './substitute.js';

/** Details are left out once they have held this many rows, so that no tree floods the browser. */
const ROWS_IN_DETAILS = 1500;

function heading(step: Step): Line {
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

function withVerdict(title: Line, verdict: string | undefined): Line {
  return verdict ? line`${title}: ${verdictWord(verdict)}` : title;
}

/** The step that alone follows a node, and that loses nothing. Such steps are listed, not nested. */
function sequel({ children }: Node): Node | undefined {
  return children.length === 1 && isEquivalence(children[0]!.step!) ? children[0] : undefined;
}

class Details {
  private room = ROWS_IN_DETAILS;

  of(node: Node, make: () => Document): Document {
    this.room -= Math.min(node.system.entries.length, 40) + 2;
    return this.room >= 0 ? make() : [];
  }

  get note(): Document {
    return this.room < 0 ? [say`To keep this output small, the later steps come without their rows.`] : [];
  }
}

export function treeDocument(derivation: Derivation, title: Line): Document {
  const details = new Details();
  const cursor = current(derivation);
  const { focus } = derivation.cursor;
  const mark = line` ${M.join('cursor')} cursor${focus?.kind === 'variable' ? line`, with ${M.variable(focus.variable)} chosen` : []}`;
  const nodes = (node: Node): TreeNode[] => {
    const own = {
      line: line`${withVerdict(node.step ? heading(node.step) : title, node.verdict)}${node === cursor ? mark : []}`,
      detail: details.of(node, () => systemRows(node.system.entries)),
      open: false,
    };
    const next = sequel(node);
    return next
      ? [{ ...own, children: [] }, ...nodes(next)]
      : [{ ...own, children: node.children.flatMap(branch) }];
  };
  const branch = (node: Node): TreeNode[] => {
    const [first, ...rest] = nodes(node);
    return [rest.length > 0 ? { ...first!, children: rest } : first!];
  };
  return [{ kind: 'tree', nodes: branch(derivation.root) }, ...details.note];
}

/** Which branches are set out: those that decide, or all. The others are folded to a line. */
export type Depth = 'deciding' | 'all';

export function stepsDocument(root: Node, depth: Depth): Document {
  const details = new Details();
  const below = (node: Node): TreeNode[] => {
    const next = sequel(node);
    return next ? [opened(node, next, []), ...below(next)] : node.children.length > 0 ? branches(node) : [];
  };
  const opened = (parent: Node, node: Node, children: TreeNode[], more: Document = []): TreeNode => ({
    line: isEquivalence(node.step!) ? heading(node.step!) : withVerdict(heading(node.step!), node.verdict),
    detail: [
      ...details.of(node, () => [...stepDocument(parent.system, node.step!, false), ...ending(node)]),
      ...more,
    ],
    children,
    open: true,
  });
  const branch = (parent: Node, node: Node): TreeNode => {
    const step = node.step!;
    const decides = node.verdict === undefined || carries(step, node.verdict);
    const own = opened(parent, node, []);
    const inside = below(node);
    if (depth === 'all' || decides || inside.length === 0) return { ...own, children: inside };
    if (step.kind === 'grey' || step.kind === 'split')
      return {
        ...own,
        line: line`${own.line}${summary(node)}`,
        detail: [...own.detail, { kind: 'tree', nodes: inside }],
        open: false,
      };
    const fold = {
      kind: 'fold',
      summary: line`Its own steps show it to be ${node.verdict!}${summary(node)}.`,
      body: [{ kind: 'tree', nodes: inside }],
    } as const;
    return { ...own, detail: [...own.detail, fold] };
  };
  const branches = (node: Node): TreeNode[] => {
    const introduced = new Set<string>();
    return node.children.flatMap((child) => {
      const fresh = introductions(node, child.step!).filter(([key]) => !introduced.has(key));
      for (const [key] of fresh) introduced.add(key);
      const intros = fresh.map(([, title, make]): TreeNode => ({
        line: title,
        detail: details.of(node, make),
        children: [],
        open: true,
      }));
      return [...intros, branch(node, child)];
    });
  };
  return [{ kind: 'tree', nodes: below(root) }, ...details.note];
}

/** What must be said before a branch, once for all its siblings. */
function introductions({ system }: Node, step: Step): [string, Line, () => Document][] {
  if (step.kind === 'split') {
    const { split } = step;
    const listed = split.alternatives.map(() => ({ step }));
    return [
      [
        `split ${split.entry.number}`,
        line`${strong('Split')} row ${M.reference(split.entry.number)}`,
        () => casesDocument({ system, split }, listed),
      ],
    ];
  }
  const elimination =
    step.kind === 'grey' ? step.grey.elimination : 'elimination' in step ? step.elimination : undefined;
  if (!elimination || elimination.exact) return [];
  const x = M.variable(elimination.variable);
  const bounds: [string, Line, () => Document] = [
    `bounds ${elimination.variable}`,
    line`${strong('Eliminate')} ${x} by its shadows`,
    () => boundsDocument(elimination, system),
  ];
  if (step.kind !== 'grey') return [bounds];
  const { grey } = step;
  return [
    bounds,
    [
      `grey ${elimination.variable}`,
      line`${strong('Grey shadow')} of ${x}`,
      () => casesDocument({ system, grey }, [], false),
    ],
  ];
}

function ending({ children, system, verdict }: Node): Document {
  if (children.length > 0) return [];
  const plain = system.entries.every(
    ({ formula }) => formula.kind !== 'comparison' || formula.left.terms.size + formula.right.terms.size <= 1,
  );
  return verdict === 'sat' && plain
    ? [paragraph(findingLine({ kind: 'system', system, verdict }))]
    : contradictionNote(system);
}

/** How a folded branch ends. */
function summary(node: Node): Line {
  let [last, steps] = [node, 0];
  for (let next = sequel(last); next; next = sequel(last)) [last, steps] = [next, steps + 1];
  const contradiction = last.children.length === 0 ? contradictionIn(last.system) : undefined;
  if (!contradiction) return [];
  return line`, by ${contradiction.origin.rule === 'gcd' ? 'the gcd test' : M.formula(contradiction.formula)} after ${counted(steps, 'step')}`;
}
