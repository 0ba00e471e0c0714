import type { Graph, TreeNode } from "./graph";

/** Nodes whose name or description holds the text: the best match first, then the shallowest. */
export function search(graph: Graph, text: string): TreeNode[] {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return [];
  const ranks: TreeNode[][] = [[], [], [], []];
  for (const node of graph.nodes.values()) {
    const name = node.name.toLowerCase();
    const tests = [
      name === wanted,
      name.startsWith(wanted),
      name.includes(wanted),
      node.description?.toLowerCase().includes(wanted),
    ];
    ranks[tests.indexOf(true)]?.push(node);
  }
  return ranks.flat();
}
