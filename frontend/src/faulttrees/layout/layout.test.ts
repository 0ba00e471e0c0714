import { describe, expect, test } from "vitest";
import type { Graph } from "../model/graph";
import { chain, or, randomGraph, seeded, sketch } from "../model/testing";
import { layOut, within } from "./layout";
import { COLUMN_GAP, metricsOf } from "./metrics";
import { openingGates } from "./opening";
import { fittingZoom, LEGIBLE_ZOOM } from "./viewport";

const SCREEN = { width: 940, height: 560 };

function drawn(graph: Graph, expanded?: Set<string>) {
  return layOut(graph, (gate) => expanded?.has(gate) ?? true, metricsOf(graph));
}

describe.each(Array.from({ length: 40 }, (_, seed) => seed))("random graph %i", (seed) => {
  const graph = randomGraph(seed);
  const below = seeded(seed);
  const some = new Set([graph.top, ...[...graph.nodes.keys()].filter(() => below(5) > 0)]);

  test("nothing overlaps, no lines cross, and gates are centred", () => {
    for (const { rows, metrics } of [drawn(graph), drawn(graph, some)]) {
      const gaps = rows.flatMap((row) =>
        row.slice(1).map((place, index) => place.x - row[index]!.x),
      );
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(metrics.width + COLUMN_GAP);
      const gates = rows.flat().filter(({ form }) => form === "expanded");
      const offCentre = gates.map((gate) =>
        Math.abs(gate.x - (gate.below[0]!.x + gate.below.at(-1)!.x) / 2),
      );
      expect(Math.max(...offCentre)).toBeLessThanOrEqual(0.5);
    }
  });

  test("each gate is drawn in full once, and the hidden count is right", () => {
    const places = [...drawn(graph).places.values()];
    const gates = [...graph.nodes.values()]
      .filter(({ kind }) => kind === "gate")
      .map(({ id }) => id);
    expect(
      places
        .filter(({ form }) => form === "expanded")
        .map(({ node }) => node)
        .sort(),
    ).toEqual(gates.sort());
    expect(graph.symbolsBelow.get(graph.top)).toBe(places.length - 1);
  });

  test("from left to right nothing overlaps, and all that touches an area is found", () => {
    const layout = layOut(graph, () => true, metricsOf(graph, true));
    const { width, height } = layout.metrics;
    const gaps = layout.rows.flatMap((row) =>
      row.slice(1).map((place, index) => place.y - row[index]!.y),
    );
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(height + COLUMN_GAP);
    const touching = [...layout.places.values()].filter(
      ({ x, y }) => Math.abs(x - 500) < 300 + width / 2 && y > -height && y < 400,
    );
    const { places } = within(layout, { x: 200, y: 0, width: 600, height: 400 });
    expect(places).toEqual(expect.arrayContaining(touching));
  });

  test("it opens legibly", () => {
    const expanded = openingGates(graph, SCREEN);
    const { bounds } = drawn(graph, expanded);
    expect(expanded.size === 1 || fittingZoom(bounds, SCREEN) >= LEGIBLE_ZOOM).toBe(true);
  });
});

test("a chain 10,000 gates deep is laid out, and only a few of its places are in view", () => {
  const layout = drawn(chain(10_000));
  expect(layout.rows).toHaveLength(10_001);
  const { x, y } = layout.rows[7000]![0]!;
  const { places } = within(layout, { x, y, ...SCREEN });
  expect(places).toContain(layout.rows[7000]![0]);
  expect(places.length).toBeLessThan(20);
});

test("a line is drawn while it crosses the view, although its gate is outside", () => {
  const layout = drawn(
    sketch({ top: or(...Array.from({ length: 500 }, (_, index) => `e${index}`)) }),
  );
  const { places, gates } = within(layout, { x: 9000, y: 0, ...SCREEN });
  expect(gates.map(({ node }) => node)).toEqual(["top"]);
  expect(places.map(({ node }) => node)).not.toContain("top");
});
