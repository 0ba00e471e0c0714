import "@xyflow/react/dist/base.css";
import { ReactFlow, useViewportStore } from "@xyflow/react";
import type { CSSProperties, KeyboardEvent, RefObject } from "react";
import { fittingZoom } from "../layout/viewport";
import { actionForKey } from "../view/keyboard";
import type { TreeView } from "../view/useTreeView";
import classes from "./Canvas.module.css";
import { Lines } from "./Lines";
import { Minimap } from "./Minimap";
import { elementIdOf, NodeCard } from "./NodeCard";
import type { Camera } from "./useCamera";
import { useCards, type Figures } from "./useCards";
import { useInView } from "./useInView";

const NODE_TYPES = { card: NodeCard };

// React Flow pans, zooms and positions. Selection and the keyboard are ours.
const FLOW_OPTIONS = {
  nodesDraggable: false,
  nodesConnectable: false,
  nodesFocusable: false,
  elementsSelectable: false,
  disableKeyboardA11y: true,
  zoomOnDoubleClick: false,
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
  paneDragThreshold: 4,
  attributionPosition: "bottom-left",
  maxZoom: 2,
} as const;

// React Flow calls itself an application, which would part the tree from its items.
const dropRole = (flow: HTMLElement | null) => flow?.removeAttribute("role");

interface Props {
  view: TreeView;
  figures: Figures;
  camera: Camera;
  label?: string;
  /** It lies within a page that scrolls, so the wheel is left to that. */
  isInset?: boolean;
  ref: RefObject<HTMLDivElement | null>;
}

export function Canvas({ view, figures, camera, label = "Fault tree", isInset, ref }: Props) {
  const { layout, lighting, selectedPlace, dispatch } = view;
  const { cards, blocks, gates } = useInView(layout);
  const nodes = useCards(view, cards, figures);
  const minZoom = useViewportStore((screen) => Math.min(0.2, fittingZoom(layout.bounds, screen)));

  function handleKey(event: KeyboardEvent) {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey)
      return;
    const zoom = { "+": camera.zoomIn, "=": camera.zoomIn, "-": camera.zoomOut, "0": camera.fit }[
      event.key
    ];
    const action = actionForKey(view, event.key);
    if (zoom || action) event.preventDefault();
    zoom?.();
    if (action) dispatch(action);
  }

  const style = {
    "--box-width": `${layout.metrics.boxWidth}px`,
    "--box-height": `${layout.metrics.boxHeight}px`,
    "--description-lines": layout.metrics.descriptionLines,
    opacity: camera.isReady ? 1 : 0,
  } as CSSProperties;

  return (
    <div
      ref={ref}
      className={classes.canvas}
      style={style}
      role="tree"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={selectedPlace && elementIdOf(selectedPlace)}
      onKeyDown={handleKey}
      onPointerDown={(event) => event.currentTarget.focus()}
    >
      <ReactFlow
        {...FLOW_OPTIONS}
        ref={dropRole}
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        minZoom={minZoom}
        zoomOnScroll={!isInset}
        preventScrolling={!isInset}
        onNodeClick={(_, { data }) => dispatch({ type: "select", spot: data.place })}
        onNodeDoubleClick={(_, { data }) => data.activate()}
        onPaneClick={() => dispatch({ type: "deselect" })}
      >
        <Lines gates={gates} blocks={blocks} metrics={layout.metrics} lit={lighting?.lit} />
      </ReactFlow>
      <Minimap layout={layout} lit={lighting?.lit} />
    </div>
  );
}
