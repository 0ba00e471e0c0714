import { Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { Link, useLocation } from "react-router";
import { projectPath, projectQuery } from "@/projects/project";
import { Status } from "@/ui/Status";
import classes from "./Shell.module.css";

const SECTIONS = [
  { title: "Fault trees", path: "", inner: "trees" },
  { title: "Reports", path: "reports" },
  { title: "History", path: "history" },
  { title: "Members", path: "members" },
  { title: "Settings", path: "settings", ownersOnly: true },
];

export function ProjectNavigation({ projectId }: { projectId: string }) {
  const { data: project } = useQuery(projectQuery(projectId));
  const current = useLocation().pathname.split("/")[3] ?? "";
  if (!project) return null;
  const sections = SECTIONS.filter(({ ownersOnly }) => !ownersOnly || project.role === "owner");
  return (
    <>
      <Text className={classes.project} truncate title={project.name}>
        {project.name}
      </Text>
      {project.archived && <Status tone="caution">Archived</Status>}
      <nav aria-label="Project" className={classes.sections}>
        {sections.map(({ title, path, inner }) => (
          <Link
            key={path}
            to={projectPath(projectId, path)}
            aria-current={current === path || current === inner ? "page" : undefined}
          >
            {title}
          </Link>
        ))}
      </nav>
    </>
  );
}
