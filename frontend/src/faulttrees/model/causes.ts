// A result names a failure within a common-cause group by its members: `[A]`, or `[A B]`.
import type { Graph, TreeNode } from "./graph";

/** Names may hold spaces themselves, so the text is matched against the members, not split. */
function spell(text: string, names: readonly string[]): string[] | undefined {
  for (const name of names) {
    if (text === name) return [name];
    const rest =
      text.startsWith(`${name} `) &&
      spell(
        text.slice(name.length + 1),
        names.filter((other) => other !== name),
      );
    if (rest) return [name, ...rest];
  }
  return undefined;
}

/** The members of this group that fail in the named event of a result. */
export function membersIn(cause: string, members: readonly string[]): string[] {
  const isBracketed = cause.startsWith("[") && cause.endsWith("]");
  return (isBracketed && spell(cause.slice(1, -1), members)) || [];
}

/** Whether the event of the tree occurs when the named event of a result does. */
export function failsIn(node: TreeNode, cause: string): boolean {
  if (node.kind === "gate") return false;
  return node.name === cause || membersIn(cause, node.group?.members ?? []).includes(node.name);
}

export function eventsFailingIn(graph: Graph, causes: readonly string[]): TreeNode[] {
  return [...graph.nodes.values()].filter((node) => causes.some((cause) => failsIn(node, cause)));
}
