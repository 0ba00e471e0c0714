// A tree may be 10,000 gates deep, so nothing in this folder recurses.
import type { EventRecord, GateRecord, Structure } from "@/api/types";

export type Gate = GateRecord & { kind: "gate" };
export type TreeEvent = EventRecord & { kind: "event"; group?: Group };
export type TreeNode = Gate | TreeEvent;

/** The common-cause group of an event. */
export interface Group {
  name: string;
  /** Names, also of those that are in other trees. */
  members: string[];
  /** The group's model takes the place of its members' own. */
  hasTotal: boolean;
}

export interface Graph {
  top: string;
  /** By id, the shallowest first. */
  nodes: ReadonlyMap<string, TreeNode>;
  inputs: ReadonlyMap<string, string[]>;
  /** The gates that use a node. It is drawn in full under the first, which is the shallowest. */
  users: ReadonlyMap<string, string[]>;
  /** How many symbols are drawn below a gate when all is expanded. */
  symbolsBelow: ReadonlyMap<string, number>;
}

/** One occurrence of a node: under a gate that uses it, or at the top. */
export interface Spot {
  node: string;
  parent: string | undefined;
}

export function keyOf({ node, parent }: Spot): string {
  return `${parent ?? "top"}_${node}`;
}

export function homeOf(graph: Graph, node: string): Spot {
  return { node, parent: graph.users.get(node)?.[0] };
}

type Parts = Pick<Structure, "gates" | "events"> &
  Partial<Pick<Structure, "common_cause_groups" | "other_events">> & { tree: { top: string } };

/** The names of all events that a structure mentions, by their ids. */
export function eventNamesOf({ events, other_events = [] }: Parts): Map<string, string> {
  return new Map([...events, ...other_events].map(({ id, name }) => [id, name]));
}

function groupsByMember(parts: Parts): Map<string, Group> {
  const names = eventNamesOf(parts);
  return new Map(
    parts.common_cause_groups?.flatMap(({ name, members, total }) => {
      const group = { name, members: members.map((id) => names.get(id)!), hasTotal: !!total };
      return members.map((id) => [id, group] as const);
    }),
  );
}

export function graphOf(parts: Parts): Graph {
  const { tree, gates, events } = parts;
  const groups = groupsByMember(parts);
  const nodes = new Map<string, TreeNode>();
  for (const gate of gates) nodes.set(gate.id, { ...gate, kind: "gate" });
  for (const event of events)
    nodes.set(event.id, { ...event, kind: "event", group: groups.get(event.id) });
  return connect(tree.top, (id) => nodes.get(id));
}

/** The graph with only these nodes. */
export function restrictTo(graph: Graph, kept: ReadonlySet<string>): Graph {
  return connect(graph.top, (id) =>
    id === graph.top || kept.has(id) ? graph.nodes.get(id) : undefined,
  );
}

function connect(top: string, find: (id: string) => TreeNode | undefined): Graph {
  const nodes = new Map([[top, find(top)!]]);
  const inputs = new Map<string, string[]>();
  const users = new Map<string, string[]>([[top, []]]);
  // A map's iterator also visits what is added meanwhile, which makes this breadth first.
  for (const [id, node] of nodes) {
    const used = node.kind === "gate" ? [...new Set(node.inputs)].filter(find) : [];
    inputs.set(id, used);
    for (const input of used) {
      if (!nodes.has(input)) {
        nodes.set(input, find(input)!);
        users.set(input, []);
      }
      users.get(input)!.push(id);
    }
  }

  const symbolsBelow = new Map<string, number>();
  for (const id of [...nodes.keys()].reverse()) {
    const drawnBelow = (input: string) =>
      users.get(input)![0] === id ? symbolsBelow.get(input)! : 0;
    symbolsBelow.set(
      id,
      inputs.get(id)!.reduce((sum, input) => sum + 1 + drawnBelow(input), 0),
    );
  }
  return { top, nodes, inputs, users, symbolsBelow };
}

/** The gates above these spots: those that must be expanded for them to be drawn. */
export function gatesAbove(graph: Graph, spots: Iterable<Spot>): Set<string> {
  const above = new Set<string>();
  for (const spot of spots) {
    for (let gate = spot.parent; gate && !above.has(gate); gate = homeOf(graph, gate).parent)
      above.add(gate);
  }
  return above;
}

/** All nodes, each after its inputs. */
export function bottomUp(graph: Graph): TreeNode[] {
  const unvisitedUsers = new Map([...graph.users].map(([id, users]) => [id, users.length]));
  const order = [graph.top];
  for (const id of order) {
    for (const input of graph.inputs.get(id)!) {
      unvisitedUsers.set(input, unvisitedUsers.get(input)! - 1);
      if (unvisitedUsers.get(input) === 0) order.push(input);
    }
  }
  return order.reverse().map((id) => graph.nodes.get(id)!);
}
