import type { BarChart } from "@/api/types";
import { formatNumber } from "@/numbers/format";

const BAR_PITCH = 20;
const AXIS_HEIGHT = 24;
const LONGEST_LABEL = 22;

/** Plotly reads a subset of HTML in every text, links included. */
export function literal(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

function shorten(label: string): string {
  const letters = [...label];
  return letters.length > LONGEST_LABEL
    ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…`
    : label;
}

export function heightOf(chart: BarChart): number {
  return chart.values.length * BAR_PITCH + AXIS_HEIGHT;
}

export function barFigure(chart: BarChart, width: number) {
  // Bars stand at numbers, as Plotly would merge labels that are equal once shortened.
  const rows = chart.values.map((_, index) => index);
  const texts = chart.values.map((value) => literal(formatNumber(value)));
  const fixed = { fixedrange: true, automargin: true };
  return {
    data: [
      {
        type: "bar",
        orientation: "h",
        x: chart.values,
        y: rows,
        text: texts,
        textposition: "auto",
        textangle: 0,
        constraintext: "none",
        cliponaxis: false,
        hovertext: chart.labels.map((label, index) => `${literal(label)}: ${texts[index]}`),
        hoverinfo: "text",
        marker: { color: "#2f6bb8" },
      },
    ],
    layout: {
      width,
      height: heightOf(chart),
      margin: { l: 8, r: 16, t: 0, b: AXIS_HEIGHT, pad: 4 },
      font: { family: "Inter Variable, sans-serif", size: 11, color: "#3d4756" },
      bargap: 0.2,
      hovermode: "closest",
      dragmode: false,
      xaxis: {
        ...fixed,
        type: chart.axis.logarithmic ? "log" : "linear",
        exponentformat: "e",
        gridcolor: "#e7eaee",
        zerolinecolor: "#9aa4b2",
      },
      yaxis: {
        ...fixed,
        range: [rows.length - 0.5, -0.5],
        tickvals: rows,
        ticktext: chart.labels.map((label) => literal(shorten(label))),
        showgrid: false,
        zeroline: false,
      },
    },
    config: { displayModeBar: false },
  };
}
