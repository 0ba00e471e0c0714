import { expect, test } from "vitest";
import type { Standing } from "@/api/types";
import { awaitsFirstAttempt, stateOf } from "./state";

const run = {} as Standing["run"];
const unsolved: Standing = { revision: 5, run: null, stale: false, attempt: null, problems: [] };

test("a result is current only beside the revision that it was checked against", () => {
  const states = [4, 5, 6].map((revision) => stateOf({ ...unsolved, run }, revision));
  expect(states).toEqual(["outdated", "current", "outdated"]);
});

test("a missing or stale result is solved unasked", () => {
  expect(awaitsFirstAttempt(unsolved)).toBe(true);
  expect(awaitsFirstAttempt({ ...unsolved, run, stale: true })).toBe(true);
  expect(awaitsFirstAttempt({ ...unsolved, run })).toBe(false);
});

test.each(["queued", "running", "failed", "cancelled"])(
  "a %s attempt is not repeated",
  (status) => {
    const standing = { ...unsolved, attempt: { status } as Standing["attempt"] };
    expect(awaitsFirstAttempt(standing)).toBe(false);
    expect(stateOf(standing)).toBe(status);
  },
);
