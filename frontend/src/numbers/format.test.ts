import { expect, test } from "vitest";
import { formatBounds, formatCount, formatNumber } from "./format";

test.each([
  [0, "0"],
  [1, "1"],
  [0.5, "0.5000"],
  [0.01, "0.01000"],
  [0.0099996, "0.01000"],
  [0.001148895, "1.149e-3"],
  [0.99996, "0.99996"],
  [1 - 2 ** -53, "0.9999999999999999"],
  [-0.99999951, "-0.9999995"],
  [1.00001, "1.000"],
  [0.015625, "0.01562"],
  [0.046875, "0.04688"],
  [1234.5, "1234"],
  [8760, "8760"],
  [9999.6, "1.000e4"],
  [5e-324, "< 1e-300"],
  [-5e-324, "> -1e-300"],
  [Infinity, "∞"],
  [-Infinity, "-∞"],
])("%d is written %s", (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test.each([
  ["0", "0"],
  ["9007199254740993", "9,007,199,254,740,993"],
  ["9".repeat(21), "999,999,999,999,999,999,999"],
  ["9".repeat(22), "about 1.000e22"],
  ["12345" + "0".repeat(400), "about 1.234e404"],
])("the count %s is written %s", (count, text) => {
  expect(formatCount(count)).toBe(text);
});

test.each([
  [0.00123456, 0.00123512, "1.234e-3 to 1.236e-3"],
  [0.00099999, 0.0099991, "9.999e-4 to 0.01000"],
  [0.25, 0.5, "0.2500 to 0.5000"],
  [1e-310, 1, "0 to 1"],
])("the bounds %d and %d are rounded outwards", (lower, upper, text) => {
  expect(formatBounds({ lower, upper })).toBe(text);
});
