import type { Graph } from "../model/graph";

export const SYMBOL_SIZE = 40;
export const COLUMN_GAP = 12;
/** Holds the line that joins a gate's inputs. */
export const ROW_GAP = 18;
const TOGGLE_HEIGHT = 14;
const NAME_AND_FIGURE_HEIGHT = 36;
const LINE_HEIGHT = 14;
const LETTER_WIDTH = 7.6;
const LETTERS_IN_A_LINE = 19;

/** The size of every node of one tree, in pixels at zoom 1. */
export interface Metrics {
  width: number;
  height: number;
  boxHeight: number;
  descriptionLines: number;
}

/** Boxes are only as large as the tree's texts need: many generated trees have no descriptions. */
export function metricsOf(graph: Graph): Metrics {
  let [longestName, longestDescription] = [0, 0];
  for (const { name, description = "" } of graph.nodes.values()) {
    longestName = Math.max(longestName, name.length);
    longestDescription = Math.max(longestDescription, description.length);
  }
  const descriptionLines = Math.min(3, Math.ceil(longestDescription / LETTERS_IN_A_LINE));
  const width = Math.min(
    164,
    Math.max(descriptionLines ? 132 : 76, Math.round((longestName * LETTER_WIDTH) / 2) * 2 + 12),
  );
  const boxHeight = NAME_AND_FIGURE_HEIGHT + descriptionLines * LINE_HEIGHT;
  return { width, boxHeight, descriptionLines, height: boxHeight + SYMBOL_SIZE + TOGGLE_HEIGHT };
}
