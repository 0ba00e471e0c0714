// From the logic, through the numbers, to checks of them.
const KINDS = [
  "static-tree",
  "cut-sets",
  "structure",
  "importance",
  "time-dependent",
  "common-cause",
  "configurations",
  "uncertainty",
  "sweep",
  "equivalence",
  "second-opinion",
];

const rankOf = (kind: string) => (KINDS.includes(kind) ? KINDS.indexOf(kind) : KINDS.length);

/** Kinds that are not known here come last. */
export function inReadingOrder<Item extends { kind: string }>(analyses: Item[]): Item[] {
  return analyses.toSorted((first, second) => rankOf(first.kind) - rankOf(second.kind));
}
