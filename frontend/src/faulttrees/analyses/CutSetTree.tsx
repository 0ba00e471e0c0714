import { useElementSize } from "@mantine/hooks";
import { ReactFlowProvider } from "@xyflow/react";
import { useMemo, useRef } from "react";
import type { CutSetTree as Tree, Run, StructureResult } from "@/api/types";
import { Section } from "@/presentation/Section";
import { Card } from "@/ui/Page";
import { Canvas } from "../canvas/Canvas";
import { Controls } from "../canvas/Controls";
import { useCamera } from "../canvas/useCamera";
import type { Size } from "../layout/viewport";
import { graphOf } from "../model/graph";
import { useTreeView } from "../view/useTreeView";

const HEIGHT = 420;

/** Its nodes are known by name alone, and a name is not fit to be part of an element's id. */
function graphOfNamed({ top, gates, events }: Tree) {
  const names = [...Object.keys(gates), ...Object.keys(events)];
  const ids = new Map(names.map((name, index) => [name, `n${index}`]));
  const record = (name: string) => ({ id: ids.get(name)!, name, version: 0, attributes: [] });
  return graphOf({
    tree: { top: ids.get(top)! },
    gates: Object.entries(gates).map(([name, gate]) => ({
      ...gate,
      ...record(name),
      inputs: gate.inputs?.map((input) => ids.get(input)!),
    })),
    events: Object.entries(events).map(([name, event]) => ({ ...event, ...record(name) })),
  });
}

export function CutSetTree({ run, isOutdated }: { run: Run; isOutdated: boolean }) {
  const { ref, width } = useElementSize();
  const tree = (run.result as StructureResult).cut_set_tree;
  return (
    <div ref={ref}>
      {width > 0 && (
        <ReactFlowProvider>
          <Drawing tree={tree} room={{ width, height: HEIGHT }} isOutdated={isOutdated} />
        </ReactFlowProvider>
      )}
    </div>
  );
}

function Drawing({ tree, room, isOutdated }: { tree: Tree; room: Size; isOutdated: boolean }) {
  const view = useTreeView(
    useMemo(() => graphOfNamed(tree), [tree]),
    room,
  );
  const canvas = useRef<HTMLDivElement>(null);
  const camera = useCamera(view, canvas);
  const result = useMemo(
    () => ({ top: tree.top, gates: {}, events: tree.probabilities, bounds: null }),
    [tree],
  );
  return (
    <Section title="Cut-set tree" actions={<Controls camera={camera} view={view} />}>
      <Card display="flex" h={HEIGHT}>
        <Canvas
          ref={canvas}
          label="Cut-set tree"
          isInset
          view={view}
          figures={{ result, isOutdated }}
          camera={camera}
        />
      </Card>
    </Section>
  );
}
