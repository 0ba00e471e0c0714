import type { Graph } from "../model/graph";
import { layOut } from "./layout";
import { metricsOf } from "./metrics";
import { fittingZoom, LEGIBLE_ZOOM, type Size } from "./viewport";

// Far more than fill a screen. It bounds the work for a gate with thousands of inputs.
const MOST_GATES_TRIED = 120;

/** The gates to expand on opening: level by level, as many as stay legible on the screen. */
export function openingGates(graph: Graph, screen: Size, sideways = false): Set<string> {
  const metrics = metricsOf(graph, sideways);
  const expanded = new Set([graph.top]);
  const fits = () =>
    fittingZoom(layOut(graph, (gate) => expanded.has(gate), metrics).bounds, screen) >=
    LEGIBLE_ZOOM;
  if (!fits()) return expanded;

  let tries = 0;
  for (const [gate, inputs] of graph.inputs) {
    if (inputs.length === 0 || !expanded.has(graph.users.get(gate)![0] ?? "")) continue;
    expanded.add(gate);
    if (!fits()) expanded.delete(gate);
    if ((tries += 1) === MOST_GATES_TRIED) break;
  }
  return expanded;
}
