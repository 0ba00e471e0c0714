import type { Node } from "@xyflow/react";
import { useMemo } from "react";
import type { Place } from "../layout/layout";
import { boundsOn, figureOf, type Probabilities } from "../model/figures";
import { activate } from "../view/keyboard";
import type { TreeView } from "../view/useTreeView";
import type { CardData } from "./NodeCard";

export interface Figures {
  result: Probabilities | undefined;
  isOutdated: boolean;
}

function oncePerPlace(make: (place: Place) => Node<CardData>) {
  const made = new Map<Place, Node<CardData>>();
  return (place: Place) => made.get(place) ?? made.set(place, make(place)).get(place)!;
}

/** React Flow's nodes for the places in view. */
export function useCards(view: TreeView, inView: Place[], { result, isOutdated }: Figures) {
  const { graph, drawn, layout, lighting, selectedPlace, isolated, dispatch } = view;

  // Kept across pans, so that a card which stays in view is not rendered again.
  const cardOf = useMemo(() => {
    const { width, height, sideways } = layout.metrics;

    function dataOf(place: Place): CardData {
      const node = graph.nodes.get(place.node)!;
      return {
        place,
        node,
        probability: figureOf(node, result),
        isBounded: boundsOn(node, result) !== undefined,
        sideways,
        isOutdated,
        isSelected: place === selectedPlace,
        isTwin: place !== selectedPlace && place.node === selectedPlace?.node,
        light: lighting && (lighting.lit.has(node.id) ? "lit" : "dark"),
        uses: graph.users.get(node.id)!.length,
        hiddenSymbols: graph.symbolsBelow.get(node.id)!,
        omittedInputs: graph.inputs.get(node.id)!.length - drawn.inputs.get(node.id)!.length,
        canToggle: !isolated,
        activate() {
          const action = activate({ drawn }, place);
          if (action) dispatch(action);
        },
      };
    }

    return oncePerPlace((place) => ({
      id: place.key,
      type: "card",
      position: { x: place.x - width / 2, y: place.y },
      width,
      height,
      data: dataOf(place),
      ariaRole: "none",
      domAttributes: { "aria-roledescription": undefined },
    }));
  }, [graph, drawn, layout, lighting, selectedPlace, isolated, dispatch, result, isOutdated]);

  return useMemo(() => {
    // A screen reader follows the selection, so that is rendered wherever it is.
    const isMissing = selectedPlace && !inView.includes(selectedPlace);
    return (isMissing ? [...inView, selectedPlace] : inView).map(cardOf);
  }, [inView, selectedPlace, cardOf]);
}
