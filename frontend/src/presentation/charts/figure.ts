import type { Chart } from "@/api/types";
import { barFigure, tornadoFigure } from "./bars";
import { histogramFigure, lineFigure } from "./curves";

/** A chart as Plotly's traces and layout. */
export function figureOf(chart: Chart, width: number) {
  switch (chart.type) {
    case "bar":
      return barFigure(chart, width);
    case "tornado":
      return tornadoFigure(chart, width);
    case "line":
      return lineFigure(chart);
    case "histogram":
      return histogramFigure(chart);
  }
}
