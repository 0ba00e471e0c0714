import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { NavLink, Outlet, useParams } from "react-router";
import type { Structure } from "@/api/types";
import { useProject } from "@/projects/project";
import { ReportButton } from "@/reports/ReportButton";
import shell from "@/shell/Shell.module.css";
import { Loaded } from "@/ui/Loaded";
import { ExportButton } from "./ExportButton";
import { structureQuery } from "./records";
import { TreeFrameContext, treePath } from "./treeFrame";
import { TreeHeading } from "./TreeHeading";
import classes from "./TreePage.module.css";

const PAGES = [
  { title: "Drawing", path: "" },
  { title: "Analyses", path: "analyses" },
  { title: "Model data", path: "data" },
];

/** Loads a tree, and shows its bar above each of its pages. */
export function TreeRoot() {
  const treeId = useParams().treeId!;
  const query = useQuery(structureQuery(useProject().id, treeId));
  return (
    <Loaded query={query}>{(structure) => <Frame key={treeId} structure={structure} />}</Loaded>
  );
}

function Frame({ structure }: { structure: Structure }) {
  const project = useProject();
  const [tools, setTools] = useState<HTMLElement | null>(null);
  const { tree } = structure;
  return (
    <TreeFrameContext value={{ structure, tools }}>
      <div className={classes.toolbar}>
        <TreeHeading tree={tree}>
          <nav aria-label="Fault tree pages" className={shell.sections}>
            {PAGES.map(({ title, path }) => (
              <NavLink key={path} to={treePath(project.id, tree.id, path)} end={!path}>
                {title}
              </NavLink>
            ))}
          </nav>
        </TreeHeading>
        <div ref={setTools} className={classes.tools} />
        <ExportButton treeId={tree.id} />
        <ReportButton subjectId={tree.id} />
      </div>
      <Outlet context={project} />
    </TreeFrameContext>
  );
}
