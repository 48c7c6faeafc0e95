/**
 * Gives two nodes the same representative if each leads to the other. This is Gabow's search for strongly connected
 * components, on a stack of its own, since a schema's chain of references can be longer than the engine's stack.
 */
export function cyclesOf<Node>(nodes: readonly Node[], next: (node: Node) => Node[]): Map<Node, Node> {
  const representatives = new Map<Node, Node>();
  // The nodes that have no representative yet, the place of each among them, and the places at which a component starts.
  const [open, places, starts] = [[] as Node[], new Map<Node, number>(), [] as number[]];
  const path: { node?: Node; pending: Node[] }[] = [{ pending: [...nodes] }];
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const node = step.pending.pop();
    if (node === undefined) {
      path.pop();
      if (step.node !== undefined && starts.at(-1) === places.get(step.node))
        for (const it of open.splice(starts.pop() as number)) representatives.set(it, step.node);
    } else if (!places.has(node)) {
      places.set(node, open.length);
      starts.push(open.push(node) - 1);
      path.push({ node, pending: next(node) });
    } else if (!representatives.has(node)) {
      while ((starts.at(-1) as number) > (places.get(node) as number)) starts.pop();
    }
  }
  return representatives;
}
