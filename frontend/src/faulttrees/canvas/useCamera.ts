import { useReactFlow } from "@xyflow/react";
import { useEffectEvent, useLayoutEffect, useRef, type RefObject } from "react";
import { centredOn, fittingZoom } from "../layout/viewport";
import { keyOf } from "../model/graph";
import { holdStill, viewportAfter } from "../view/camera";
import type { TreeView } from "../view/useTreeView";

/** Carries out the view's moves, and keeps the picture still when the layout changes under it. */
export function useCamera(view: TreeView, canvas: RefObject<HTMLElement | null>) {
  const {
    getViewport,
    setViewport,
    zoomIn,
    zoomOut,
    viewportInitialized: isReady,
  } = useReactFlow();
  const { layout, move } = view;
  const last = useRef<Pick<TreeView, "layout" | "move">>(undefined);
  // Measured when needed, as a selection opens the details and so changes the size in the same frame.
  const screen = () => canvas.current!.getBoundingClientRect();

  const follow = useEffectEvent((now: Pick<TreeView, "layout" | "move">) => {
    const isNewMove = now.move !== last.current?.move;
    const anchor = isNewMove && "spot" in now.move ? now.move.spot : view.selected;
    let viewport = getViewport();
    if (anchor && last.current)
      viewport = holdStill(keyOf(anchor), last.current.layout, now.layout, viewport);
    if (isNewMove)
      viewport = viewportAfter(now.move, now.layout, view.lighting, screen(), viewport);
    last.current = now;
    void setViewport(viewport);
  });
  useLayoutEffect(() => {
    if (isReady) follow({ layout, move });
  }, [isReady, layout, move]);

  return {
    isReady,
    zoomIn: () => void zoomIn(),
    zoomOut: () => void zoomOut(),
    fit: () =>
      void setViewport(centredOn(layout.bounds, screen(), fittingZoom(layout.bounds, screen()))),
  };
}

export type Camera = ReturnType<typeof useCamera>;
