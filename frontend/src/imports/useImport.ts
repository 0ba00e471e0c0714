import { notifications } from "@mantine/notifications";
import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "react-router";
import { refreshProject, SHOWS_OWN_ERROR } from "@/api/cache";
import { api, inProject, unwrap } from "@/api/client";
import { countOf } from "@/numbers/format";
import { startRun } from "@/jobs/standing";
import { createProject, projectPath } from "@/projects/project";

const LONGEST_PROJECT_NAME = 200;
// A larger library is solved tree by tree, as its trees are opened.
const MOST_TREES_SOLVED_UNASKED = 20;

function projectNameFor(file: File): string {
  return (file.name.replace(/\.[^.]*$/, "").trim() || "Imported model").slice(
    0,
    LONGEST_PROJECT_NAME,
  );
}

function upload(projectId: string, files: File[]) {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  return unwrap(
    api.POST("/api/v1/projects/{project_id}/imports/", {
      params: inProject(projectId),
      body: { file: files.map(({ name }) => name) },
      bodySerializer: () => form,
    }),
  );
}

/** Imports files as one model: into the given project, or else into a new one. */
export function useImport(givenProjectId: string | undefined) {
  const navigate = useNavigate();

  async function openNewProject(file: File) {
    const { id } = await createProject({ name: projectNameFor(file) });
    // Should the import fail, a corrected file then lands in this project, not in another new one.
    await navigate(projectPath(id));
    return id;
  }

  return useMutation({
    meta: SHOWS_OWN_ERROR,
    async mutationFn(files: [File, ...File[]]) {
      const projectId = givenProjectId ?? (await openNewProject(files[0]));
      const {
        fault_trees: trees,
        gate_count,
        event_count,
        warnings,
      } = await upload(projectId, files);
      const summary = `Imported ${countOf(trees.length, "fault tree")} with ${countOf(gate_count, "gate")} and ${countOf(event_count, "event")}.`;

      void refreshProject(projectId);
      if (trees.length === 1) {
        await navigate(projectPath(projectId, "trees", trees[0]!.id));
      } else {
        await navigate(projectPath(projectId));
        if (warnings.length === 0) notifications.show({ message: summary });
        // A tree whose run does not start says so in the list, which is where the user now is.
        if (trees.length <= MOST_TREES_SOLVED_UNASKED)
          void Promise.allSettled(trees.map(({ id }) => startRun(projectId, id)));
      }
      return { summary, warnings };
    },
  });
}
