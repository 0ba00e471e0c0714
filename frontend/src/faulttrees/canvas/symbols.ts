import shapes from "../../../../faulttrees/drawing/symbols.json";
import type { TreeNode } from "../model/graph";

export interface Shape {
  outline: string;
  title: string;
  marks?: string;
  bottom?: number;
}

export const SHAPE_SIZE = shapes.size;
export const TRANSFER: Shape = shapes.transfer;

export function shapeOf(node: TreeNode): Shape {
  return node.kind === "gate" ? shapes.gates[node.type] : shapes.events[node.type ?? "basic"];
}

const optionsOf = (titled: Record<string, Shape>) =>
  Object.entries(titled).map(([value, { title }]) => ({ value, label: title }));
export const GATE_TYPES = optionsOf(shapes.gates);
export const EVENT_TYPES = optionsOf(shapes.events);

/** What is written inside the symbol. */
export function inscriptionOf(node: TreeNode): string {
  if (node.kind === "event") return node.model?.type === "house" ? String(node.model.state) : "";
  if (node.at_least == null) return "";
  return `${node.at_least}${node.at_most == null ? "" : `-${node.at_most}`}/${node.inputs?.length}`;
}

export function typeOf(node: TreeNode): string {
  const title = node.kind === "gate" ? `${shapeOf(node).title} gate` : shapeOf(node).title;
  return [title, inscriptionOf(node)].filter(Boolean).join(", ");
}
