import type { Lambda, Node } from './nodes.ts';

/** Replaces each child of `node`, in order of evaluation. Bodies of functions count as children. */
export function mapChildren(node: Node, replace: (child: Node) => Node): void {
  switch (node.kind) {
    case 'assign':
    case 'assignSpecial':
    case 'return':
      node.value = replace(node.value);
      return;
    case 'check':
      node.value = replace(node.value);
      if (node.exact) node.exact.test = replace(node.exact.test);
      return;
    case 'if':
      node.test = replace(node.test);
      node.consequent = replace(node.consequent);
      node.alternative = replace(node.alternative);
      return;
    case 'sequence':
      mapInPlace(node.forms, replace);
      return;
    case 'let':
    case 'bindSpecial':
    case 'bindValues':
      node.value = replace(node.value);
      node.body = replace(node.body);
      return;
    case 'progv':
      node.symbols = replace(node.symbols);
      node.values = replace(node.values);
      node.body = replace(node.body);
      return;
    case 'lambda':
    case 'loadTimeValue':
      node.lambda.body = replace(node.lambda.body);
      return;
    case 'labels':
      for (const { lambda } of node.functions) lambda.body = replace(lambda.body);
      node.body = replace(node.body);
      return;
    case 'call':
    case 'callWithValues':
      node.callee = replace(node.callee);
      mapInPlace(node.args, replace);
      return;
    case 'localCall':
    case 'globalCall':
    case 'primitive':
    case 'values':
      mapInPlace(node.args, replace);
      return;
    case 'block':
      node.body = replace(node.body);
      return;
    case 'tagbody':
      for (const segment of node.segments) segment.body = replace(segment.body);
      return;
    case 'catch':
      node.tag = replace(node.tag);
      node.body = replace(node.body);
      return;
    case 'throw':
      node.tag = replace(node.tag);
      node.value = replace(node.value);
      return;
    case 'unwindProtect':
      node.body = replace(node.body);
      node.cleanup = replace(node.cleanup);
      return;
    case 'keepValues':
      node.first = replace(node.first);
      node.rest = replace(node.rest);
      return;
    default:
  }
}

function mapInPlace(nodes: Node[], replace: (child: Node) => Node): void {
  for (let index = 0; index < nodes.length; index++) nodes[index] = replace(nodes[index]);
}

export function forEachChild(node: Node, action: (child: Node) => void): void {
  mapChildren(node, (child) => {
    action(child);
    return child;
  });
}

/** Visits `root` and everything under it, parents first. */
export function forEachNode(root: Node, action: (node: Node) => void): void {
  const walk = (node: Node): Node => {
    action(node);
    mapChildren(node, walk);
    return node;
  };
  walk(root);
}

/** Rewrites a function's body, children first. */
export function rewriteBody(lambda: Lambda, rewrite: (node: Node) => Node): void {
  const walk = (node: Node): Node => {
    mapChildren(node, walk);
    return rewrite(node);
  };
  lambda.body = walk(lambda.body);
}

export function sizeOf(root: Node): number {
  let size = 0;
  forEachNode(root, () => size++);
  return size;
}

/** The children that are evaluated, in order, before the node does anything itself. */
export function operandsOf(node: Node): Node[] {
  if (node.kind === 'if') return [node.test];
  if (node.kind === 'progv') return [node.symbols, node.values];
  if (node.kind === 'catch') return [node.tag];
  if (node.kind === 'throw') return [node.tag, node.value];
  if (node.kind === 'keepValues') return [node.first];
  if (node.kind === 'sequence') return node.forms;
  if ('callee' in node) return [node.callee, ...node.args];
  if ('args' in node) return node.args;
  return node.kind !== 'constant' && 'value' in node ? [node.value] : [];
}
