// Packs subtrees side by side as closely as their outlines allow, in linear time.

/** One side of a subtree, row by row. Each x is relative to that of the row above. */
interface Contour {
  x: number;
  below: Contour | undefined;
}

export interface Outline {
  left: Contour | undefined;
  right: Contour | undefined;
}

/** The least shift that keeps `left` at or beyond `right` in every row that both have. */
function overlap(right: Contour | undefined, left: Contour | undefined): number {
  let [widest, reach] = [-Infinity, 0];
  for (; right && left; right = right.below, left = left.below) {
    reach += right.x - left.x;
    widest = Math.max(widest, reach);
  }
  return widest;
}

/** `outer`, continued by the rows of `inner` that lie deeper. It takes over both. */
function extend(outer: Contour, inner: Contour): Contour {
  let [end, beside, distance] = [outer, inner, inner.x - outer.x];
  while (end.below && beside.below) {
    [end, beside] = [end.below, beside.below];
    distance += beside.x - end.x;
  }
  if (beside.below) end.below = { x: beside.below.x + distance, below: beside.below.below };
  return outer;
}

const rootAt = (x: number, below: Contour | undefined): Contour => ({ x, below });

/**
 * Put subtrees in a row with their parent centred above, neighbours at least `pitch` apart.
 * Returns each one's x relative to the parent, and the outline of all that lies below the parent.
 */
export function pack(subtrees: Outline[], pitch: number): { offsets: number[]; outline: Outline } {
  const offsets: number[] = [];
  let left: Contour | undefined, right: Contour | undefined;
  for (const subtree of subtrees) {
    const x = right ? overlap(right, rootAt(0, subtree.left)) + pitch : 0;
    offsets.push(x);
    left = left ? extend(left, rootAt(x, subtree.left)) : rootAt(x, subtree.left);
    right = right ? extend(rootAt(x, subtree.right), right) : rootAt(x, subtree.right);
  }
  const centre = Math.round((offsets.at(-1) ?? 0) / 2);
  if (left && right) {
    left.x -= centre;
    right.x -= centre;
  }
  return { offsets: offsets.map((x) => x - centre), outline: { left, right } };
}
