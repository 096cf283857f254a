import { type AnyNode, parse } from 'acorn';

/** Every node of a piece of the library, each before those inside it. */
export function nodesOf(code: string): AnyNode[] {
  const nodes: AnyNode[] = [parse(code, { ecmaVersion: 'latest', sourceType: 'module' })];
  for (const node of nodes) {
    for (const child of Object.values(node).flat())
      if (child?.type !== undefined) nodes.push(child);
  }
  return nodes;
}
