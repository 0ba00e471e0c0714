import type { Histogram, LineChart, Mark } from "@/api/types";
import { formatNumber } from "@/numbers/format";
import { BASE_LAYOUT, COLOURS, literal, PLOT_HEIGHT, valueAxis } from "./style";

const DASHES = ["solid", "dash", "dot"];
const MOST_POINTS_MARKED = 30;
// An unseen axis that runs from 0 to 1 across the plot, whatever its scale and zoom.
const ACROSS = { range: [0, 1], visible: false, fixedrange: true };

/** Each label has a place of its own along its line, as marks may lie close together. */
function markTrace({ axis, value, label }: Mark, index: number) {
  const along = [0, axis === "x" ? 0.95 - (index % 8) * 0.08 : 1 - (index % 4) * 0.2, 1];
  const at = along.map(() => value);
  return {
    ...(axis === "x"
      ? { x: at, y: along, yaxis: "y2", textposition: "middle right" }
      : { x: along, y: at, xaxis: "x2", textposition: "top left" }),
    mode: "lines+text",
    text: ["", ` ${literal(label)}`, ""],
    line: { color: "#4a5565", width: 1, dash: "dash" },
    hovertext: literal(`${label}: ${formatNumber(value)}`),
    hoverinfo: "text",
    showlegend: false,
  };
}

function plot(curves: object[], { marks, x_axis, y_axis }: Omit<LineChart, "type" | "series">) {
  return {
    data: [...curves, ...marks.map(markTrace)],
    layout: {
      ...BASE_LAYOUT,
      height: PLOT_HEIGHT,
      dragmode: "zoom",
      showlegend: curves.length > 1,
      xaxis: valueAxis(x_axis),
      yaxis: {
        ...valueAxis(y_axis),
        rangemode: "tozero",
        title: { text: literal(y_axis.title), font: { size: 12 }, standoff: 8 },
      },
      xaxis2: { ...ACROSS, overlaying: "x" },
      yaxis2: { ...ACROSS, overlaying: "y" },
    },
  };
}

export function lineFigure(chart: LineChart) {
  const curves = chart.series.map(({ name, x, y }, index) => ({
    mode: x.length > MOST_POINTS_MARKED ? "lines" : "lines+markers",
    name: literal(name),
    x,
    y,
    line: { width: 1.6, dash: DASHES[index % DASHES.length] },
    marker: { size: 5 },
    hovertext: y.map((value, point) =>
      literal(`${name}: ${formatNumber(value)} at ${formatNumber(x[point]!)}`),
    ),
    hoverinfo: "text",
  }));
  return plot(curves, chart);
}

/** The bins are one filled outline, as Plotly's bars take no widths on a logarithmic axis. */
export function histogramFigure(chart: Histogram) {
  const corners = chart.shares.flatMap((share, bin) => {
    const [low, high] = [chart.edges[bin]!, chart.edges[bin + 1]!];
    const text = literal(`${formatNumber(low)} to ${formatNumber(high)}: ${formatNumber(share)}`);
    return [low, low, high, high].map((x, corner) => ({ x, y: corner % 3 ? share : 0, text }));
  });
  const outline = {
    mode: "lines",
    x: corners.map(({ x }) => x),
    y: corners.map(({ y }) => y),
    fill: "tozeroy",
    fillcolor: "#b6cdee",
    line: { color: COLOURS[0], width: 1 },
    hovertext: corners.map(({ text }) => text),
    hoverinfo: "text",
  };
  const y_axis = { title: "Share of the trials", logarithmic: false };
  return plot([outline], { ...chart, x_axis: chart.axis, y_axis });
}
