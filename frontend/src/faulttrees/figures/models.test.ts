import { expect, test } from "vitest";
import { modelOfTexts, textsOfModel } from "./models";

const TESTED = {
  type: "tested",
  rate: 1e-6 / 7,
  interval: "2 * tau",
  first_test: 0,
  repair_time: 0,
  coverage: 0,
} as const;

const edited = (typed: Record<string, string>) =>
  modelOfTexts("model", { ...textsOfModel("model", TESTED), ...typed }, TESTED);

test("untouched fields keep their very values, and a zero that is no default stays", () => {
  expect(edited({ "model.first_test": "3 months" })).toEqual({ ...TESTED, first_test: "3 months" });
});

test("another model takes only its own fields, so no rate becomes a probability", () => {
  expect(edited({ "model.kind": "rate" })).toEqual({ type: "rate", rate: TESTED.rate });
  expect(edited({ "model.kind": "fixed" })).toEqual({ type: "fixed" });
  expect(edited({ "model.kind": "" })).toBeNull();
});
