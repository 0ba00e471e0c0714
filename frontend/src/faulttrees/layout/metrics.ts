import type { Graph } from "../model/graph";

export const SYMBOL_SIZE = 40;
export const COLUMN_GAP = 12;
/** Holds the line that joins a gate's inputs. */
export const ROW_GAP = 18;
const TOGGLE_HEIGHT = 14;
// Beside a symbol, a toggle needs room for its count.
const TOGGLE_WIDTH = 34;
const NAME_AND_FIGURE_HEIGHT = 36;
const LINE_HEIGHT = 14;
const LETTER_WIDTH = 7.6;
const LETTERS_IN_A_LINE = 19;

/** The size of every node of one tree, in pixels at zoom 1. */
export interface Metrics {
  width: number;
  height: number;
  boxWidth: number;
  boxHeight: number;
  descriptionLines: number;
  /** The tree runs from left to right, and each symbol stands beside its box. */
  sideways: boolean;
}

/** Boxes are only as large as the tree's texts need: many generated trees have no descriptions. */
export function metricsOf(graph: Graph, sideways = false): Metrics {
  let [longestName, longestDescription] = [0, 0];
  for (const { name, description = "" } of graph.nodes.values()) {
    longestName = Math.max(longestName, name.length);
    longestDescription = Math.max(longestDescription, description.length);
  }
  const descriptionLines = Math.min(3, Math.ceil(longestDescription / LETTERS_IN_A_LINE));
  const boxWidth = Math.min(
    164,
    Math.max(descriptionLines ? 132 : 76, Math.round((longestName * LETTER_WIDTH) / 2) * 2 + 12),
  );
  const boxHeight = NAME_AND_FIGURE_HEIGHT + descriptionLines * LINE_HEIGHT;
  const [width, height] = sideways
    ? [boxWidth + SYMBOL_SIZE + TOGGLE_WIDTH, Math.max(boxHeight, SYMBOL_SIZE)]
    : [boxWidth, boxHeight + SYMBOL_SIZE + TOGGLE_HEIGHT];
  return { width, height, boxWidth, boxHeight, descriptionLines, sideways };
}

/** A node's size across its row, and along the way from a gate to its inputs. */
export function extentOf({ width, height, sideways }: Metrics) {
  return sideways ? { across: height, along: width } : { across: width, along: height };
}
