import { useElementSize } from "@mantine/hooks";
import { ReactFlowProvider } from "@xyflow/react";
import { useMemo, useRef } from "react";
import { createPortal } from "react-dom";
import { useLocation } from "react-router";
import { useLiveResult } from "@/jobs/useLiveResult";
import { useProject } from "@/projects/project";
import { usePageTitle } from "@/ui/Page";
import { Canvas } from "./canvas/Canvas";
import { Controls } from "./canvas/Controls";
import { LitBanner } from "./canvas/LitBanner";
import { NodeSearch } from "./canvas/NodeSearch";
import { useCamera } from "./canvas/useCamera";
import { NodeDetails } from "./details/NodeDetails";
import type { Size } from "./layout/viewport";
import { staticResultOf } from "./model/figures";
import { graphOf } from "./model/graph";
import { ResultPanel } from "./results/ResultPanel";
import { useTreeFrame } from "./treeFrame";
import classes from "./TreePage.module.css";
import { useTreeView } from "./view/useTreeView";

export function TreePage() {
  // How much of the tree opens expanded depends on its room, so that is measured first.
  const { ref, width, height } = useElementSize();
  return (
    <div className={classes.page}>
      <div ref={ref} className={classes.room} />
      {width > 0 && (
        <ReactFlowProvider>
          <Workbench room={{ width, height }} />
        </ReactFlowProvider>
      )}
    </div>
  );
}

function Workbench({ room }: { room: Size }) {
  const { structure, tools } = useTreeFrame();
  const { tree, revision } = structure;
  usePageTitle(tree.name);
  const live = useLiveResult(useProject().id, tree.id, revision);
  const graph = useMemo(() => graphOf(structure), [structure]);
  const arrival = useLocation().state as { cutSet?: string[] } | null;
  const view = useTreeView(graph, room, arrival?.cutSet);
  const canvas = useRef<HTMLDivElement>(null);
  const camera = useCamera(view, canvas);

  const run = live.query.data?.run;
  const figures = { result: staticResultOf(run), isOutdated: live.isOutdated };
  const selected = view.selected && view.graph.nodes.get(view.selected.node);

  function goTo(node: string) {
    view.reveal(node);
    canvas.current?.focus();
  }

  function closeDetails() {
    view.dispatch({ type: "deselect" });
    canvas.current?.focus();
  }

  return (
    <div className={classes.workbench}>
      {tools &&
        createPortal(
          <>
            <NodeSearch graph={graph} onChoose={goTo} />
            <Controls camera={camera} view={view} />
          </>,
          tools,
        )}
      <div className={classes.drawing}>
        <LitBanner view={view} />
        <Canvas ref={canvas} view={view} figures={figures} camera={camera} />
        {selected && (
          <NodeDetails
            node={selected}
            view={view}
            figures={figures}
            presentation={run?.presentation ?? undefined}
            onClose={closeDetails}
          />
        )}
      </div>
      <ResultPanel live={live} view={view} />
    </div>
  );
}
