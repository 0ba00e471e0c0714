import type { Place } from "../layout/layout";
import { homeOf } from "../model/graph";
import type { ViewAction } from "./state";
import type { TreeView } from "./useTreeView";

type View = Pick<TreeView, "layout" | "selectedPlace" | "drawn" | "cutSet">;

export const KEY_HELP = [
  ["↑ ↓ ← →", "Move to the gate above, an input or a neighbour"],
  ["Enter", "Expand or collapse a gate, or follow a transfer"],
  ["Home", "Go to the top gate"],
  ["+ −", "Zoom in or out"],
  ["0", "Fit the drawing"],
  ["/", "Search"],
  ["Esc", "Clear the selection, then the lit cut set"],
] as const;

/** What a double click or Enter does. */
export function activate({ drawn }: Pick<View, "drawn">, place: Place): ViewAction | undefined {
  if (place.form === "transfer") return { type: "reveal", spot: homeOf(drawn, place.node) };
  return place.form === "leaf" ? undefined : { type: "toggle", gate: place.node };
}

const TURNED_KEYS: Record<string, string> = {
  ArrowLeft: "ArrowUp",
  ArrowRight: "ArrowDown",
  ArrowUp: "ArrowLeft",
  ArrowDown: "ArrowRight",
};

const select = (spot: Place | undefined): ViewAction | undefined =>
  spot && { type: "select", spot };

export function actionForKey(view: View, key: string): ViewAction | undefined {
  const { layout, selectedPlace: place } = view;
  if (key === "Escape") return place ? { type: "deselect" } : view.cutSet && { type: "unlight" };
  if (key === "Home" || (!place && key.startsWith("Arrow"))) return select(layout.rows[0]![0]);
  if (!place) return undefined;

  const row = layout.rows[place.depth]!;
  switch (layout.metrics.sideways ? (TURNED_KEYS[key] ?? key) : key) {
    case "ArrowUp":
      return select(place.above);
    case "ArrowDown":
      return place.form === "expanded"
        ? select(place.below[(place.below.length - 1) >> 1])
        : activate(view, place);
    case "ArrowLeft":
      return select(row[row.indexOf(place) - 1]);
    case "ArrowRight":
      return select(row[row.indexOf(place) + 1]);
    case "Enter":
    case " ":
      return activate(view, place);
    default:
      return undefined;
  }
}
