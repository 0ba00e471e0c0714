import type { Layout, Rect } from "./layout";

export interface Size {
  width: number;
  height: number;
}

/** A point p of the drawing is on the screen at p * zoom + (x, y). */
export interface Viewport {
  x: number;
  y: number;
  zoom: number;
}

/** Below this the text of a box is hard to read. */
export const LEGIBLE_ZOOM = 0.8;
export const LARGEST_FITTED_ZOOM = 1.2;
const MARGIN = 20;

export function fittingZoom(area: Size, screen: Size): number {
  const [width, height] = [screen.width, screen.height].map((length) =>
    Math.max(length - 2 * MARGIN, 1),
  );
  return Math.min(width! / area.width, height! / area.height, LARGEST_FITTED_ZOOM);
}

export function centredOn(area: Rect, screen: Size, zoom: number): Viewport {
  return {
    x: screen.width / 2 - (area.x + area.width / 2) * zoom,
    y: screen.height / 2 - (area.y + area.height / 2) * zoom,
    zoom,
  };
}

/** The whole drawing if that is legible, else the part around its top gate. */
export function openingViewport({ bounds, metrics }: Layout, screen: Size): Viewport {
  const zoom = Math.max(fittingZoom(bounds, screen), LEGIBLE_ZOOM);
  const { x, y } = centredOn(bounds, screen, zoom);
  return metrics.sideways
    ? {
        x: Math.max(x, MARGIN),
        y: bounds.height * zoom <= screen.height ? y : screen.height / 2,
        zoom,
      }
    : { x: bounds.width * zoom <= screen.width ? x : screen.width / 2, y: MARGIN, zoom };
}

/** Pan as little as brings the area into view. One that is too large keeps its start in view. */
export function panToShow(area: Rect, screen: Size, { x, y, zoom }: Viewport): Viewport {
  const pan = (offset: number, start: number, length: number, room: number) =>
    Math.max(MARGIN - start * zoom, Math.min(offset, room - MARGIN - (start + length) * zoom));
  return {
    x: pan(x, area.x, area.width, screen.width),
    y: pan(y, area.y, area.height, screen.height),
    zoom,
  };
}

export function areaInView({ x, y, zoom }: Viewport, screen: Size): Rect {
  return { x: -x / zoom, y: -y / zoom, width: screen.width / zoom, height: screen.height / zoom };
}
