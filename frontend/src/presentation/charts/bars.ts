import type { BarChart, TornadoChart } from "@/api/types";
import { formatNumber } from "@/numbers/format";
import { BASE_LAYOUT, literal, valueAxis } from "./style";

const BAR_PITCH = 20;
const MARGINS = BASE_LAYOUT.margin.t + BASE_LAYOUT.margin.b;
const LEGEND_HEIGHT = 28;
const PIXELS_PER_LABEL_LETTER = 18;

function shorten(label: string, longest: number): string {
  const letters = [...label];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : label;
}

// Bars stand at numbers, as Plotly would merge labels that are equal once shortened.
const rowsOf = (labels: string[]) => labels.map((_, index) => index);

function layoutOf({ labels, axis }: BarChart | TornadoChart, width: number) {
  const longest = Math.round(width / PIXELS_PER_LABEL_LETTER);
  return {
    ...BASE_LAYOUT,
    height: labels.length * BAR_PITCH + MARGINS,
    bargap: 0.2,
    xaxis: { ...valueAxis(axis), fixedrange: true },
    yaxis: {
      fixedrange: true,
      automargin: true,
      range: [labels.length - 0.5, -0.5],
      tickvals: rowsOf(labels),
      ticktext: labels.map((label) => literal(shorten(label, longest))),
      showgrid: false,
      zeroline: false,
    },
  };
}

function bars(labels: string[], values: number[]) {
  return {
    type: "bar",
    orientation: "h",
    x: values,
    y: rowsOf(labels),
    hovertext: labels.map((label, row) => literal(`${label}: ${formatNumber(values[row]!)}`)),
    hoverinfo: "text",
  };
}

export function barFigure(chart: BarChart, width: number) {
  const labelled = {
    ...bars(chart.labels, chart.values),
    text: chart.values.map((value) => literal(formatNumber(value))),
    textposition: "auto",
    textangle: 0,
    constraintext: "none",
    cliponaxis: false,
  };
  return { data: [labelled], layout: layoutOf(chart, width) };
}

export function tornadoFigure(chart: TornadoChart, width: number) {
  const { labels, centre } = chart;
  const side = (name: string, ends: number[]) => ({
    ...bars(labels, ends),
    name,
    base: centre,
    x: ends.map((end) => end - centre),
    // Both ends may lie on the same side of the centre.
    opacity: 0.85,
  });
  const centreLine = {
    mode: "lines",
    name: literal(`Centre: ${formatNumber(centre)}`),
    x: [centre, centre],
    y: [-0.5, labels.length - 0.5],
    line: { color: "#1b2430", width: 1 },
    hoverinfo: "skip",
  };
  const layout = layoutOf(chart, width);
  return {
    data: [side("Input low", chart.when_low), side("Input high", chart.when_high), centreLine],
    layout: {
      ...layout,
      height: layout.height + LEGEND_HEIGHT,
      margin: { ...layout.margin, t: layout.margin.t + LEGEND_HEIGHT },
      barmode: "overlay",
      showlegend: true,
    },
  };
}
