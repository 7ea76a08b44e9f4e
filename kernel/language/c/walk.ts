import type { Expression, Statement } from './syntax.js';

export type Node = Expression | Statement;

function partsOf(node: Node): readonly (Node | undefined)[] {
  switch (node.kind) {
    case 'integer':
    case 'literal':
    case 'name':
      return [];
    case 'index':
      return [node.base, node.index];
    case 'field':
      return [node.base];
    case 'unary':
    case 'cast':
      return [node.operand];
    case 'arithmetic':
      return [node.first, ...node.links.map(({ operand }) => operand)];
    case 'comparison':
      return [node.left, node.right];
    case 'conditional':
    case 'if':
      return [node.test, node.consequent, node.alternative];
    case 'assignment':
      return [node.target, node.value];
    case 'expression':
      return [node.expression];
    case 'declaration':
      return node.declarators.flatMap(({ lengths, initializer }) => [...lengths, initializer]);
    case 'block':
    case 'function':
      return node.statements;
    case 'for':
      return [node.first, node.test, node.update, node.body];
    default:
      return 'operands' in node ? node.operands : [node.value];
  }
}

/** The roots and everything inside them, in written order. */
export function* walk(...roots: readonly Node[]): Generator<Node> {
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const part of partsOf(node).toReversed()) if (part) pending.push(part);
  }
}
