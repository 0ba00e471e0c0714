import { useViewportStore } from "@xyflow/react";
import { useMemo } from "react";
import { within, type Layout } from "../layout/layout";
import { areaInView } from "../layout/viewport";

/** Below this zoom nothing can be read, and thousands of nodes may be in view. */
const SMALLEST_DETAILED_ZOOM = 0.3;
const STEP_PIXELS = 200;

/** What lies in or near the view. It changes in steps, so that most frames of a pan render nothing. */
export function useInView(layout: Layout) {
  const edges = useViewportStore(({ transform: [x, y, zoom], width, height }) => {
    const area = areaInView({ x, y, zoom }, { width, height });
    const step = STEP_PIXELS * 2 ** Math.round(-Math.log2(zoom));
    const [before, after] = [
      (at: number) => Math.floor(at / step - 0.5) * step,
      (at: number) => Math.ceil(at / step + 0.5) * step,
    ];
    return [
      before(area.x),
      before(area.y),
      after(area.x + area.width),
      after(area.y + area.height),
    ].join();
  });
  const isDetailed = useViewportStore(({ transform }) => transform[2] >= SMALLEST_DETAILED_ZOOM);
  return useMemo(() => {
    const [x = 0, y = 0, right = 0, bottom = 0] = edges.split(",").map(Number);
    const { places, gates } = within(layout, { x, y, width: right - x, height: bottom - y });
    return { gates, cards: isDetailed ? places : [], blocks: isDetailed ? [] : places };
  }, [layout, edges, isDetailed]);
}
