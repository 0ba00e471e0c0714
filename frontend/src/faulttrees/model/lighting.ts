import { eventsFailingIn } from "./causes";
import { bottomUp, gatesAbove, homeOf, type Gate, type Graph, type TreeNode } from "./graph";

export interface Lighting {
  /** Ids of the cut set's events. */
  events: string[];
  /** All that is true when those events occur and no others do. */
  lit: ReadonlySet<string>;
  /** The lit events and the gates through which they reach the top. */
  trace: ReadonlySet<string>;
}

function gateOccurs(gate: Gate, inputs: boolean[]): boolean {
  const count = inputs.filter(Boolean).length;
  switch (gate.type) {
    case "and":
    case "inhibit":
      return count === inputs.length;
    case "or":
    case "null":
      return count > 0;
    case "atleast":
    case "cardinality":
      return count >= (gate.at_least ?? 0) && count <= (gate.at_most ?? Infinity);
    case "not":
    case "nor":
      return count === 0;
    case "nand":
      return count < inputs.length;
    case "xor":
      return count === 1;
    case "iff":
      return count !== 1;
    case "imply":
      return !inputs[0] || inputs[1] === true;
  }
}

const isTrueHouse = (node: TreeNode) =>
  node.kind === "event" && node.model?.type === "house" && node.model.state;

/** Follow a cut set, given by its events' names, up through the tree. */
export function lightUp(graph: Graph, eventNames: readonly string[]): Lighting {
  const order = bottomUp(graph);
  const events = eventsFailingIn(graph, eventNames).map(({ id }) => id);

  const lit = new Set([...events, ...order.filter(isTrueHouse).map(({ id }) => id)]);
  // A gate that is true only because nothing below it occurs is lit, but explains nothing.
  const caused = new Set(lit);
  for (const node of order) {
    if (
      node.kind === "event" ||
      !gateOccurs(
        node,
        (node.inputs ?? []).map((id) => lit.has(id)),
      )
    )
      continue;
    lit.add(node.id);
    if (node.inputs?.some((id) => caused.has(id))) caused.add(node.id);
  }

  const trace = new Set([graph.top]);
  for (const id of trace) {
    for (const input of graph.inputs.get(id)!) if (caused.has(input)) trace.add(input);
  }
  // Under negation an event can act by making a gate false, and no lit path leads to it.
  const detached = events.filter((id) => !trace.has(id));
  const detours = gatesAbove(
    graph,
    detached.map((id) => homeOf(graph, id)),
  );
  return { events, lit, trace: new Set([...trace, ...detached, ...detours]) };
}
