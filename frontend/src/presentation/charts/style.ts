import type { BarChart } from "@/api/types";

/** Told apart with the common kinds of colour blindness too. */
export const COLOURS = ["#2f6bb8", "#d9822b", "#2a8c6f", "#8a5cc2", "#b5485d", "#5b6777"];
export const PLOT_HEIGHT = 300;

export const BASE_LAYOUT = {
  margin: { l: 8, r: 16, t: 8, b: 24, pad: 4 },
  font: { family: "Inter Variable, sans-serif", size: 11, color: "#3d4756" },
  colorway: COLOURS,
  hovermode: "closest",
  dragmode: false,
  showlegend: false,
  legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
};

/** Plotly reads a subset of HTML in every text, links included. */
export function literal(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function valueAxis({ logarithmic }: BarChart["axis"]) {
  return {
    type: logarithmic ? "log" : "linear",
    automargin: true,
    exponentformat: "e",
    minexponent: 3,
    // Else the ticks between two powers of ten are bare digits.
    minorloglabels: "complete",
    gridcolor: "#e7eaee",
    zerolinecolor: "#9aa4b2",
  };
}
