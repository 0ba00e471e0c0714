import { homeOf, keyOf, type Graph, type Spot } from "../model/graph";
import { pack, type Outline } from "./contours";
import { COLUMN_GAP, extentOf, ROW_GAP, type Metrics } from "./metrics";

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A spot that is drawn. `x` is its middle and `y` its top. */
export interface Place extends Spot {
  key: string;
  form: "leaf" | "expanded" | "collapsed" | "transfer";
  depth: number;
  x: number;
  y: number;
  /** Its middle within its row, and where that row starts, whichever way the tree runs. */
  across: number;
  along: number;
  above: Place | undefined;
  below: Place[];
}

export interface Layout {
  metrics: Metrics;
  places: ReadonlyMap<string, Place>;
  /** By depth, each in order across. */
  rows: Place[][];
  bounds: Rect;
}

/** Draw with the top gate's middle at 0 across. */
export function layOut(
  graph: Graph,
  isExpanded: (gate: string) => boolean,
  metrics: Metrics,
): Layout {
  const extent = extentOf(metrics);

  function formOf({ node, parent }: Spot): Place["form"] {
    if (graph.nodes.get(node)!.kind === "gate" && homeOf(graph, node).parent !== parent)
      return "transfer";
    if (graph.inputs.get(node)!.length === 0) return "leaf";
    return isExpanded(node) ? "expanded" : "collapsed";
  }

  function placeOf(node: string, above?: Place): Place {
    const [spot, depth] = [{ node, parent: above?.node }, above ? above.depth + 1 : 0];
    const position = { x: 0, y: 0, across: 0, along: depth * (extent.along + ROW_GAP) };
    return { ...spot, ...position, key: keyOf(spot), form: formOf(spot), depth, above, below: [] };
  }

  const all = [placeOf(graph.top)];
  const rows: Place[][] = [];
  for (const place of all) {
    (rows[place.depth] ??= []).push(place);
    if (place.form === "expanded")
      place.below = graph.inputs.get(place.node)!.map((input) => placeOf(input, place));
    for (const input of place.below) all.push(input);
  }

  spread(all, extent.across + COLUMN_GAP);
  for (const place of all) {
    [place.x, place.y] = metrics.sideways
      ? [place.along + metrics.width / 2, place.across - metrics.height / 2]
      : [place.across, place.along];
  }
  return {
    metrics,
    rows,
    places: new Map(all.map((place) => [place.key, place])),
    bounds: boundsOf(all, metrics),
  };
}

/** Set every `across`. `places` has each parent before its children. */
function spread(places: Place[], pitch: number) {
  const outlines = new Map<Place, Outline>();
  for (const place of places.toReversed()) {
    const { offsets, outline } = pack(
      place.below.map((input) => outlines.get(input)!),
      pitch,
    );
    place.below.forEach((input, index) => (input.across = offsets[index]!));
    outlines.set(place, outline);
  }
  for (const place of places) place.across += place.above?.across ?? 0;
}

export function boundsOf(places: Iterable<Place>, { width, height }: Metrics): Rect {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y } of places) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return {
    x: left - width / 2,
    y: top,
    width: right - left + width,
    height: bottom - top + height,
  };
}

/** The places that touch an area, and the gates whose lines do. */
export function within({ rows, metrics }: Layout, area: Rect) {
  const extent = extentOf(metrics);
  const { x, y, width, height } = metrics.sideways
    ? { x: area.y, y: area.x, width: area.height, height: area.width }
    : area;
  const rowAt = (along: number) => Math.max(0, Math.floor(along / (extent.along + ROW_GAP)));
  const [first, last] = [x - extent.across / 2, x + width + extent.across / 2];
  const band = rows.slice(rowAt(y), rowAt(y + height) + 1).flat();
  return {
    places: band.filter(({ across }) => across >= first && across <= last),
    gates: band.filter(
      ({ below }) => below.length > 0 && below[0]!.across <= last && below.at(-1)!.across >= first,
    ),
  };
}
