/** The derivation so far, as a tree whose lines unfold to their systems. */
import { type Derivation, type Node, current } from '../../omega/derivation.js';
import { type Document, type Line, type TreeNode, line } from '../document.js';
import * as M from '../math.js';
import { systemRows } from '../system.js';
import { Details, heading, sequel, withVerdict } from './outline.js';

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
