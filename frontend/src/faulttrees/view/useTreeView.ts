import { useMemo, useReducer } from "react";
import type { Structure } from "@/api/types";
import { layOut } from "../layout/layout";
import { metricsOf } from "../layout/metrics";
import type { Size } from "../layout/viewport";
import { graphOf, homeOf, keyOf, restrictTo } from "../model/graph";
import { lightUp } from "../model/lighting";
import { openingState, reduceView, type ViewAction, type ViewState } from "./state";

/** The tree as it is drawn now. `screen` is the room that the drawing has. */
export function useTreeView(structure: Structure, screen: Size) {
  const graph = useMemo(() => graphOf(structure), [structure]);
  const [state, dispatch] = useReducer(
    (earlier: ViewState, action: ViewAction) => reduceView(graph, earlier, action),
    undefined,
    () => openingState(graph, screen),
  );
  const { cutSet, isolated, expanded } = state;

  const lighting = useMemo(() => cutSet && lightUp(graph, cutSet), [graph, cutSet]);
  const drawn = useMemo(
    () => (lighting && isolated ? restrictTo(graph, lighting.trace) : graph),
    [graph, lighting, isolated],
  );
  const layout = useMemo(
    () => layOut(drawn, (gate) => isolated || expanded.has(gate), metricsOf(graph)),
    [graph, drawn, isolated, expanded],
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
    light: (events: readonly string[]) => dispatch({ type: "light", cutSet: events, screen }),
  };
}

export type TreeView = ReturnType<typeof useTreeView>;
