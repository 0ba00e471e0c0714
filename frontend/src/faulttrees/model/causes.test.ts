import { expect, test } from "vitest";
import { membersIn } from "./causes";

test.each([
  ["[A]", ["A"]],
  ["[A B]", ["A", "B"]],
  ["[A 1]", ["A 1"]],
  ["[A A 1 B]", ["A", "A 1", "B"]],
  ["[A C]", []],
  ["A", []],
  ["not [A]", []],
])("%s fails %o", (cause, members) => {
  expect(membersIn(cause, ["A", "A 1", "B"])).toEqual(members);
});
