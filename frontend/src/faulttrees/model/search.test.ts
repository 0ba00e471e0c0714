import { expect, test } from "vitest";
import { search } from "./search";
import { or, sketch } from "./testing";

test("an exact name comes first, a description last", () => {
  const graph = sketch(
    { top: or("motor", "OilPump", "Pump2", "pump", "valve") },
    { motor: { description: "Drives the pump" } },
  );
  expect(search(graph, " Pump ").map(({ name }) => name)).toEqual([
    "pump",
    "Pump2",
    "OilPump",
    "motor",
  ]);
});
