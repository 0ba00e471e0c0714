import type { Standing, StaticTreeResult } from "@/api/types";
import { formatBounds, formatNumber } from "@/numbers/format";
import type { TreeNode } from "./graph";

/** What a drawing needs of a result. */
export type Probabilities = Pick<StaticTreeResult, "top" | "gates" | "events" | "bounds">;

/** The main result of a tree is always of this kind. */
export function staticResultOf(run: Standing["run"] | undefined) {
  return (run?.result ?? undefined) as StaticTreeResult | undefined;
}

/** Looks up by a name that a user chose, which may well be "constructor". */
function named<Value>(values: Record<string, Value> | null | undefined, name: string) {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

export function boundsOn(node: TreeNode, result: Probabilities | undefined) {
  return (node.name === result?.top && result.bounds) || undefined;
}

/** The probability of a node, as it is shown. */
export function figureOf(node: TreeNode, result: Probabilities | undefined): string | undefined {
  const bounds = boundsOn(node, result);
  if (bounds) return `Bounded: ${formatBounds(bounds)}`;
  // To the solver, a member of a common-cause group is a gate over its causes.
  const probability = named(result?.gates, node.name) ?? named(result?.events, node.name);
  return probability === undefined ? undefined : formatNumber(probability);
}
