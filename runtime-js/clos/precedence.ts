/** A node and all that it inherits from, each once. */
export function withAncestors<Node>(
  node: Node,
  parentsOf: (node: Node) => Iterable<Node>,
): Set<Node> {
  const all = new Set([node]);
  for (const member of all) for (const parent of parentsOf(member)) all.add(parent);
  return all;
}

/** The standard class precedence list, or undefined if the local orders contradict each other. */
export function linearizeAncestors<Node>(
  node: Node,
  parentsOf: (node: Node) => readonly Node[],
): Node[] | undefined {
  const pending = withAncestors(node, parentsOf);
  const localOrders = [...pending].map((member) => [member, ...parentsOf(member)]);
  const isFree = (candidate: Node) =>
    pending.has(candidate) &&
    !localOrders.some((order) => pending.has(order[order.lastIndexOf(candidate) - 1]));
  const result: Node[] = [];
  // A tie goes to the parent of the node that was placed most recently.
  for (let candidates = [node]; pending.size > 0; ) {
    const next = candidates.find(isFree);
    if (next === undefined) return undefined;
    pending.delete(next);
    result.push(next);
    candidates = [...parentsOf(next), ...candidates];
  }
  return result;
}
