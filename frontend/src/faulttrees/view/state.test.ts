import { expect, test } from "vitest";
import { layOut } from "../layout/layout";
import { metricsOf } from "../layout/metrics";
import { homeOf, keyOf, type Graph } from "../model/graph";
import { and, chain, or, sketch } from "../model/testing";
import { openingState, reduceView, type ViewAction } from "./state";

const screen = { width: 940, height: 560 };

function after(graph: Graph, ...actions: ViewAction[]) {
  return actions.reduce(
    (state, action) => reduceView(graph, state, action),
    openingState(graph, screen),
  );
}

const small = sketch({ top: and("left", "right"), left: or("a", "b"), right: or("c", "d") });
const deep = chain(10_000);

test("revealing the end of a deep chain draws it", () => {
  const spot = homeOf(deep, "last");
  const { expanded } = after(deep, { type: "reveal", spot });
  expect(layOut(deep, (gate) => expanded.has(gate), metricsOf(deep)).places.has(keyOf(spot))).toBe(
    true,
  );
});

test("collapsing a gate takes over a selection that it hides", () => {
  const state = after(
    small,
    { type: "select", spot: homeOf(small, "a") },
    { type: "toggle", gate: "left" },
  );
  expect(state.selected?.node).toBe("left");
});

test("a cut set opens the gates above it and no others", () => {
  const state = after(small, { type: "collapse-all" }, { type: "light", cutSet: ["a"], screen });
  expect(state.expanded).toEqual(new Set(["top", "left"]));
  expect(state.isolated).toBe(false);
});

test("a cut set that would not be legible in the whole tree is shown alone, until it is left", () => {
  const light: ViewAction = { type: "light", cutSet: ["e40"], screen };
  expect(after(deep, light).isolated).toBe(true);
  expect(after(deep, light, { type: "reveal", spot: homeOf(deep, "g20") }).isolated).toBe(true);
  expect(after(deep, light, { type: "reveal", spot: homeOf(deep, "e20") }).isolated).toBe(false);
  expect(after(deep, light, { type: "unlight" }).expanded).toEqual(after(deep).expanded);
});
