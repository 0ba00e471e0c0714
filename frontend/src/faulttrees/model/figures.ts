import type { StaticTreeResult } from "@/api/types";
import type { TreeNode } from "./graph";

/** Looks up by a name that a user chose, which may well be "constructor". */
export function named<Value>(values: Record<string, Value> | null | undefined, name: string) {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

export function probabilityOf(node: TreeNode, result: StaticTreeResult | undefined) {
  return named(node.kind === "gate" ? result?.gates : result?.events, node.name);
}
