import { expect, test } from "vitest";
import { formatCell, sortedRows, type Cell } from "./cells";

function sorted(cells: Cell[], numeric: boolean, descending: boolean) {
  const table = {
    columns: [{ title: "", definition: "", numeric }],
    rows: cells.map((cell) => [cell]),
  };
  return sortedRows(table, { column: 0, descending }).map((row) => cells[row]);
}

test("infinity is spelled only in a numeric column", () => {
  expect([formatCell("inf", true), formatCell("inf", false), formatCell(null, true)]).toEqual([
    "∞",
    "inf",
    "-",
  ]);
});

test("infinity sorts as the largest, and what is undefined comes last", () => {
  expect(sorted([2, null, "inf", 10, "inf"], true, true)).toEqual(["inf", "inf", 10, 2, null]);
  expect(sorted([2, null, "inf", 10], true, false)).toEqual([2, 10, "inf", null]);
});

test("counts sort by size, and names as people count", () => {
  expect(sorted(["about 1.000e22", "1,200", "30"], true, false)).toEqual([
    "30",
    "1,200",
    "about 1.000e22",
  ]);
  expect(sorted(["e10", "e9"], false, false)).toEqual(["e9", "e10"]);
});
