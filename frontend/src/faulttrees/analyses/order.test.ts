import { expect, test } from "vitest";
import { inReadingOrder } from "./order";

test("unknown kinds come last, in the order given", () => {
  const kinds = ["zeta", "sweep", "alpha", "static-tree"].map((kind) => ({ kind }));
  expect(inReadingOrder(kinds).map(({ kind }) => kind)).toEqual([
    "static-tree",
    "sweep",
    "zeta",
    "alpha",
  ]);
});
