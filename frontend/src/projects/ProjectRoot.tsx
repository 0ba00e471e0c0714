import { useQuery } from "@tanstack/react-query";
import { Outlet, useParams } from "react-router";
import type { Project } from "@/api/types";
import { useLiveFeed } from "@/feed/useLiveFeed";
import { Loaded } from "@/ui/Loaded";
import { Notice } from "@/ui/Notice";
import { projectQuery } from "./project";

export function ProjectRoot() {
  const query = useQuery(projectQuery(useParams().projectId!));
  return (
    <Loaded query={query}>{(project) => <LiveProject key={project.id} project={project} />}</Loaded>
  );
}

function LiveProject({ project }: { project: Project }) {
  const { isLost } = useLiveFeed(project);
  return (
    <>
      {isLost && (
        <Notice tone="caution">
          The connection to the server is lost, so this page may be out of date. Reconnecting…
        </Notice>
      )}
      <Outlet context={project} />
    </>
  );
}
