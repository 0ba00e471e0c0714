import type { Additions } from "@/analyses/additions";
import type { SetResult } from "@/api/types";

/** Lets a row of the sets open the drawing with that set lit. */
export function cutSetChoice(open: (cutSet: string[]) => void): Additions["rowChoice"] {
  return (run, table) => {
    const { family, sets } = run.result as SetResult;
    // A path set fails nothing, and the drawing shows house events as no configuration sets them.
    if (table !== "sets" || family === "path_sets" || run.settings.configuration) return undefined;
    return {
      hint: "Choose one to light it up in the tree.",
      isChosen: () => false,
      choose: (row) => open(sets[row]!.events),
    };
  };
}
