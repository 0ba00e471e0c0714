import { Anchor } from "@mantine/core";
import { Link } from "react-router";
import { useProject } from "@/projects/project";
import { treePath, useTreeFrame } from "../treeFrame";

export function AnalysisLink({ kind, children }: { kind: string; children: string }) {
  const to = treePath(useProject().id, useTreeFrame().structure.tree.id, "analyses", kind);
  return (
    <Anchor component={Link} to={to} size="sm" fw={500}>
      {children}
    </Anchor>
  );
}
