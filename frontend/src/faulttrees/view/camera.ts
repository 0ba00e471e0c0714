import { boundsOf, type Layout, type Place } from "../layout/layout";
import {
  centredOn,
  fittingZoom,
  LEGIBLE_ZOOM,
  openingViewport,
  panToShow,
  type Size,
  type Viewport,
} from "../layout/viewport";
import { keyOf } from "../model/graph";
import type { Lighting } from "../model/lighting";
import type { Move } from "./state";

const SMALLEST_FRAMED_ZOOM = 0.5;

/** Pan so that a place stays where it was on the screen, although the layout has changed. */
export function holdStill(
  key: string,
  before: Layout,
  after: Layout,
  viewport: Viewport,
): Viewport {
  const [from, to] = [before.places.get(key), after.places.get(key)];
  if (!from || !to) return viewport;
  const { x, y, zoom } = viewport;
  return { x: x - (to.x - from.x) * zoom, y: y - (to.y - from.y) * zoom, zoom };
}

function frameLit(layout: Layout, lighting: Lighting, screen: Size): Viewport {
  const { bounds, metrics } = layout;
  if (fittingZoom(bounds, screen) >= LEGIBLE_ZOOM) return openingViewport(layout, screen);
  const traced = [...layout.places.values()].filter(({ node }) => lighting.trace.has(node));
  const events = traced.filter(({ node }) => lighting.events.includes(node));
  for (const places of [traced, events].filter(({ length }) => length > 0)) {
    const area = boundsOf(places, metrics);
    const zoom = fittingZoom(area, screen);
    if (zoom >= SMALLEST_FRAMED_ZOOM) return centredOn(area, screen, Math.min(zoom, 1));
  }
  return centredOn(boundsOf([events[0] ?? traced[0]!], metrics), screen, LEGIBLE_ZOOM);
}

export function viewportAfter(
  move: Move,
  layout: Layout,
  lighting: Lighting | undefined,
  screen: Size,
  viewport: Viewport,
): Viewport {
  if (!("spot" in move)) {
    return move.to === "lit" && lighting
      ? frameLit(layout, lighting, screen)
      : openingViewport(layout, screen);
  }
  const place = layout.places.get(keyOf(move.spot));
  if (!place) return viewport;
  const areaOf = (...places: Place[]) => boundsOf(places, layout.metrics);
  if (move.to === "centre")
    return centredOn(areaOf(place), screen, Math.max(viewport.zoom, LEGIBLE_ZOOM));
  if (move.to === "inputs" && place.below.length > 0) {
    const inputs = areaOf(place.below[0]!, place.below.at(-1)!);
    const [breadth, start] = layout.metrics.sideways
      ? (["height", "x"] as const)
      : (["width", "y"] as const);
    const fits = inputs[breadth] * viewport.zoom < screen[breadth];
    const nearest = { ...areaOf(place), [start]: inputs[start] };
    viewport = panToShow(fits ? inputs : nearest, screen, viewport);
  }
  return panToShow(areaOf(place), screen, viewport);
}
