// Trees for tests. A node's id is its name.
import type { EventRecord, GateRecord } from "@/api/types";
import { graphOf, type Graph } from "./graph";

type GateSketch = Pick<GateRecord, "type" | "at_least" | "at_most" | "description"> & {
  inputs: string[];
};

const record = (name: string) => ({ id: name, name, version: 1, attributes: [] });

export const and = (...inputs: string[]): GateSketch => ({ type: "and", inputs });
export const or = (...inputs: string[]): GateSketch => ({ type: "or", inputs });

/** The first gate is the top. Any input that is no gate is an event. */
export function sketch(
  gates: Record<string, GateSketch>,
  events: Record<string, Partial<EventRecord>> = {},
): Graph {
  const eventNames = new Set(
    Object.values(gates).flatMap(({ inputs }) => inputs.filter((name) => !(name in gates))),
  );
  return graphOf({
    tree: { top: Object.keys(gates)[0]! },
    gates: Object.entries(gates).map(([name, gate]) => ({ ...record(name), ...gate })),
    events: [...eventNames].map((name) => ({ ...record(name), ...events[name] })),
  });
}

export function chain(depth: number): Graph {
  const link = (level: number) => [
    `g${level}`,
    or(`e${level}`, level + 1 < depth ? `g${level + 1}` : "last"),
  ];
  return sketch(Object.fromEntries(Array.from({ length: depth }, (_, level) => link(level))));
}

/** Whole numbers below a limit, the same for the same seed. */
export function seeded(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** With shared gates and shared events. */
export function randomGraph(seed: number, size = 80): Graph {
  const below = seeded(seed);
  const gates: Record<string, GateSketch> = { g0: or() };
  for (let index = 1; index < size; index += 1) {
    for (let uses = 1 + below(2); uses > 0; uses -= 1)
      gates[`g${below(index)}`]!.inputs.push(`g${index}`);
    gates[`g${index}`] = below(2) ? and() : or();
  }
  for (const { inputs } of Object.values(gates)) {
    for (let count = 1 + below(4); count > 0; count -= 1)
      inputs.splice(below(inputs.length + 1), 0, `e${below(size)}`);
  }
  return sketch(gates);
}
