import { createContext, use } from "react";
import type { Structure } from "@/api/types";
import { projectPath } from "@/projects/project";

interface TreeFrame {
  structure: Structure;
  /** The part of the tree's bar that a page may put its tools into. */
  tools: HTMLElement | null;
}

export const TreeFrameContext = createContext<TreeFrame | undefined>(undefined);

/** The tree of the page. */
export function useTreeFrame(): TreeFrame {
  return use(TreeFrameContext)!;
}

export function treePath(projectId: string, treeId: string, ...parts: string[]): string {
  return projectPath(projectId, "trees", treeId, ...parts);
}
