import { expect, test } from "vitest";
import type { Chart } from "@/api/types";
import { figureOf } from "./figure";

const MARKUP = "<b>";
const axis = { title: MARKUP, logarithmic: true };
const head = { id: "", title: "", note: "" };
const marks = [{ axis: "x" as const, value: 2, label: MARKUP }];
const series = [{ name: MARKUP, x: [1], y: [1] }];

const HISTOGRAM: Chart = {
  ...head,
  type: "histogram",
  edges: [1, 10, 100],
  shares: [0.25, 0.75],
  axis,
  marks,
};
const TORNADO: Chart = {
  ...head,
  type: "tornado",
  labels: [MARKUP],
  when_low: [1],
  when_high: [7],
  centre: 3,
  axis,
};

test.each<Chart>([
  { ...head, type: "bar", labels: [MARKUP], values: [1], axis },
  { ...head, type: "line", series, x_axis: axis, y_axis: axis, marks },
  HISTOGRAM,
  TORNADO,
])("no markup reaches Plotly from a $type chart", (chart) => {
  const figure = JSON.stringify(figureOf(chart, 600));
  expect(figure).toContain("&lt;b&gt;");
  expect(figure).not.toContain(MARKUP);
});

test("a bin spans its edges", () => {
  expect(figureOf(HISTOGRAM, 600).data[0]).toMatchObject({
    x: [1, 1, 10, 10, 10, 10, 100, 100],
    y: [0, 0.25, 0.25, 0, 0, 0.75, 0.75, 0],
  });
});

test("a tornado's bars run from the centre to each end", () => {
  expect(figureOf(TORNADO, 600).data.slice(0, 2)).toMatchObject([
    { base: 3, x: [-2] },
    { base: 3, x: [4] },
  ]);
});
