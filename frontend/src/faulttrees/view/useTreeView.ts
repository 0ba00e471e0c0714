import { useMemo, useReducer } from "react";
import { layOut } from "../layout/layout";
import { metricsOf } from "../layout/metrics";
import type { Size } from "../layout/viewport";
import { homeOf, keyOf, restrictTo, type Graph } from "../model/graph";
import { lightUp } from "../model/lighting";
import { openingState, reduceView, type ViewAction, type ViewState } from "./state";

const DIRECTION_KEY = "topevent.direction";
const SIDEWAYS = "left-to-right";

/** The tree as it is drawn now. `screen` is the room that the drawing has. */
export function useTreeView(graph: Graph, screen: Size, litAtFirst?: readonly string[]) {
  const [state, dispatch] = useReducer(
    (earlier: ViewState, action: ViewAction) => reduceView(graph, earlier, action),
    undefined,
    () => {
      const opening = openingState(graph, screen, localStorage.getItem(DIRECTION_KEY) === SIDEWAYS);
      return litAtFirst
        ? reduceView(graph, opening, { type: "light", cutSet: litAtFirst, screen })
        : opening;
    },
  );
  const { cutSet, isolated, expanded, sideways } = state;

  const lighting = useMemo(() => cutSet && lightUp(graph, cutSet), [graph, cutSet]);
  const drawn = useMemo(
    () => (lighting && isolated ? restrictTo(graph, lighting.trace) : graph),
    [graph, lighting, isolated],
  );
  const layout = useMemo(
    () => layOut(drawn, (gate) => isolated || expanded.has(gate), metricsOf(graph, sideways)),
    [graph, drawn, isolated, expanded, sideways],
  );

  return {
    ...state,
    graph,
    /** `graph`, or its lit paths alone. */
    drawn,
    lighting,
    layout,
    selectedPlace: state.selected && layout.places.get(keyOf(state.selected)),
    dispatch,
    reveal: (node: string) =>
      dispatch({ type: "reveal", spot: homeOf(drawn.nodes.has(node) ? drawn : graph, node) }),
    turn() {
      localStorage.setItem(DIRECTION_KEY, sideways ? "top-down" : SIDEWAYS);
      dispatch({ type: "turn" });
    },
    light: (events: readonly string[]) => dispatch({ type: "light", cutSet: events, screen }),
  };
}

export type TreeView = ReturnType<typeof useTreeView>;
