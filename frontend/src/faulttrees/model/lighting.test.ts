import { expect, test } from "vitest";
import { lightUp } from "./lighting";
import { and, chain, or, sketch } from "./testing";

test.each([
  // Whether the gate occurs with no input, with a, with b, and with both.
  [{ type: "and" }, "0001"],
  [{ type: "inhibit" }, "0001"],
  [{ type: "or" }, "0111"],
  [{ type: "atleast", at_least: 2 }, "0001"],
  [{ type: "cardinality", at_least: 0, at_most: 1 }, "1110"],
  [{ type: "nand" }, "1110"],
  [{ type: "nor" }, "1000"],
  [{ type: "xor" }, "0110"],
  [{ type: "iff" }, "1001"],
  [{ type: "imply" }, "1011"],
] as const)("%o has the truth table %s", (gate, table) => {
  const graph = sketch({ top: { ...gate, inputs: ["a", "b"] } });
  const found = [[], ["a"], ["b"], ["a", "b"]].map((events) =>
    Number(lightUp(graph, events).lit.has("top")),
  );
  expect(found.join("")).toBe(table);
});

test("a true gate under a false one is lit, but is no path to the top", () => {
  const graph = sketch({ top: or("a", "both"), both: and("either", "c"), either: or("a", "b") });
  const { lit, trace } = lightUp(graph, ["a"]);
  expect(lit).toEqual(new Set(["a", "either", "top"]));
  expect(trace).toEqual(new Set(["a", "top"]));
});

test.each([true, false])("a house event that is %s takes part", (state) => {
  const graph = sketch(
    { top: and("a", "house") },
    { house: { type: "house", model: { type: "house", state } } },
  );
  expect(lightUp(graph, ["a"]).lit.has("top")).toBe(state);
});

test("an event that acts through two negations is still traced", () => {
  const graph = sketch({
    top: { type: "not", inputs: ["inner"] },
    inner: { type: "not", inputs: ["a"] },
  });
  const { lit, trace } = lightUp(graph, ["a"]);
  expect(lit).toEqual(new Set(["a", "top"]));
  expect(trace).toEqual(new Set(["a", "inner", "top"]));
});

test("light climbs a chain 10,000 gates deep", () => {
  expect(lightUp(chain(10_000), ["last"]).trace.size).toBe(10_001);
});
