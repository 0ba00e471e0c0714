import { useReactFlow, useViewport, useViewportStore } from "@xyflow/react";
import { useMemo, type PointerEvent } from "react";
import type { Layout, Place, Rect } from "../layout/layout";
import { areaInView } from "../layout/viewport";
import classes from "./Canvas.module.css";

const [WIDTH, HEIGHT] = [168, 96];
const SMALLEST_FRAME = 4;
// For so little outside the view, the map would hide more than it shows.
const NEGLIGIBLE = 6;

/** Each axis has its own scale, or a very wide or very deep tree would shrink to a line. */
function scaled(area: Rect, bounds: Rect, smallest: number): Rect {
  const [across, down] = [WIDTH / bounds.width, HEIGHT / bounds.height];
  return {
    x: (area.x - bounds.x) * across,
    y: (area.y - bounds.y) * down,
    width: Math.max(area.width * across, smallest),
    height: Math.max(area.height * down, smallest),
  };
}

function blocksOf(places: Place[], { bounds, metrics }: Layout): string {
  const blocks = places.map((place) => {
    const box = {
      x: place.x - metrics.width / 2,
      y: place.y,
      width: metrics.width,
      height: metrics.boxHeight,
    };
    const { x, y, width, height } = scaled(box, bounds, 1);
    return `M${Math.round(x)} ${Math.round(y)}h${width}v${height}h${-width}Z`;
  });
  return [...new Set(blocks)].join("");
}

/** React Flow's own minimap knows only the nodes in view. This one shows when some are not. */
export function Minimap({ layout, lit }: { layout: Layout; lit: ReadonlySet<string> | undefined }) {
  const { setCenter } = useReactFlow();
  const viewport = useViewport();
  const screen = {
    width: useViewportStore((store) => store.width),
    height: useViewportStore((store) => store.height),
  };
  const [allBlocks, litBlocks] = useMemo(() => {
    const places = [...layout.places.values()];
    return [places, places.filter(({ node }) => lit?.has(node))].map((some) =>
      blocksOf(some, layout),
    );
  }, [layout, lit]);

  const { bounds } = layout;
  const frame = scaled(areaInView(viewport, screen), bounds, SMALLEST_FRAME);
  const beyond = [frame.x, frame.y, WIDTH - frame.x - frame.width, HEIGHT - frame.y - frame.height];
  if (Math.max(...beyond) < NEGLIGIBLE) return null;

  function moveTo(event: PointerEvent<SVGSVGElement>) {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const share = (offset: number, length: number) => Math.min(1, Math.max(0, offset / length));
    const x = bounds.x + share(event.clientX - left, WIDTH) * bounds.width;
    const y = bounds.y + share(event.clientY - top, HEIGHT) * bounds.height;
    void setCenter(x, y, { zoom: viewport.zoom });
  }

  return (
    <div className={classes.minimap} title="Overview: click or drag to move">
      <svg width={WIDTH} height={HEIGHT} aria-hidden onPointerDown={moveTo} onPointerMove={moveTo}>
        <path d={allBlocks} fill="#aab3c0" />
        <path d={litBlocks} fill="var(--lit)" />
        <rect {...frame} />
      </svg>
    </div>
  );
}
