import { useElementSize } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { ReactFlowProvider } from "@xyflow/react";
import { useRef } from "react";
import { useParams } from "react-router";
import type { Structure } from "@/api/types";
import { useLiveResult } from "@/jobs/useLiveResult";
import { useProject } from "@/projects/project";
import { ReportButton } from "@/reports/ReportButton";
import { Loaded } from "@/ui/Loaded";
import { usePageTitle } from "@/ui/Page";
import { Canvas } from "./canvas/Canvas";
import { Controls } from "./canvas/Controls";
import { LitBanner } from "./canvas/LitBanner";
import { NodeSearch } from "./canvas/NodeSearch";
import { useCamera } from "./canvas/useCamera";
import { NodeDetails } from "./details/NodeDetails";
import type { Size } from "./layout/viewport";
import { structureQuery } from "./records";
import { ResultPanel } from "./results/ResultPanel";
import { TreeHeading } from "./TreeHeading";
import classes from "./TreePage.module.css";
import { useTreeView } from "./view/useTreeView";

export function TreePage() {
  const treeId = useParams().treeId!;
  const structure = useQuery(structureQuery(useProject().id, treeId));
  // How much of the tree opens expanded depends on its room, so that is measured first.
  const { ref, width, height } = useElementSize();
  return (
    <div className={classes.page}>
      <div ref={ref} className={classes.room} />
      <Loaded query={structure}>
        {(loaded) =>
          width > 0 && (
            <ReactFlowProvider key={treeId}>
              <Workbench structure={loaded} room={{ width, height }} />
            </ReactFlowProvider>
          )
        }
      </Loaded>
    </div>
  );
}

function Workbench({ structure, room }: { structure: Structure; room: Size }) {
  const { tree, revision } = structure;
  usePageTitle(tree.name);
  const live = useLiveResult(useProject().id, tree.id, revision);
  const view = useTreeView(structure, room);
  const canvas = useRef<HTMLDivElement>(null);
  const camera = useCamera(view, canvas);

  const run = live.query.data?.run;
  const figures = { result: run?.result ?? undefined, isOutdated: live.isOutdated };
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
      <div className={classes.toolbar}>
        <TreeHeading tree={tree} />
        <NodeSearch graph={view.graph} onChoose={goTo} />
        <Controls camera={camera} dispatch={view.dispatch} />
      </div>
      <div className={classes.actions}>
        <ReportButton subjectId={tree.id} />
      </div>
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
