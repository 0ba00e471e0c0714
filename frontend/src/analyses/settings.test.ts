import { expect, test } from "vitest";
import type { FormField } from "@/api/types";
import { matches, settingsOf, textsOf } from "./settings";

const field = (name: string, type: FormField["type"], value: FormField["default"]) =>
  ({ name, type, default: value }) as FormField;

const FIELDS = [
  field("time", "number", 8760),
  field("order", "integer", null),
  field("groups", "boolean", true),
  field("mode", "choice", null),
  field("events", "choices", []),
];
const DEFAULTS = textsOf(FIELDS, {});

test("defaults and empty fields are not sent", () => {
  expect(settingsOf(FIELDS, DEFAULTS)).toEqual({});
  expect(settingsOf(FIELDS, { ...DEFAULTS, time: " " })).toEqual({});
});

test("settings come back from the form as they went in, zero and false too", () => {
  const settings = { time: "6 months", order: "0", groups: false, mode: "a", events: ["A, B"] };
  expect(settingsOf(FIELDS, textsOf(FIELDS, settings))).toEqual(settings);
});

test("a form matches only the run that it would ask for", () => {
  expect(matches(FIELDS, DEFAULTS, { time: 8760 })).toBe(true);
  expect(matches(FIELDS, { ...DEFAULTS, time: "100" }, { time: 100 })).toBe(true);
  expect(matches(FIELDS, DEFAULTS, { time: 100 })).toBe(false);
  expect(matches(FIELDS, { ...DEFAULTS, groups: "false" }, {})).toBe(false);
  expect(matches(FIELDS, DEFAULTS, { unknown_to_the_form: 1 })).toBe(false);
});
