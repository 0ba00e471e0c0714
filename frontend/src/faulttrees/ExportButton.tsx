import { Button, Tooltip } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconFileDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { api, inProject, recordIn } from "@/api/client";
import { download } from "@/api/download";
import { countOf } from "@/numbers/format";
import { useProject } from "@/projects/project";

function fetchExport(projectId: string, treeId: string | undefined) {
  return treeId
    ? api.GET("/api/v1/projects/{project_id}/fault-trees/{id}/export/", {
        params: recordIn(projectId, treeId),
        parseAs: "blob",
      })
    : api.GET("/api/v1/projects/{project_id}/export/", {
        params: inProject(projectId),
        parseAs: "blob",
      });
}

function showWarnings(headers: Headers) {
  const count = Number(headers.get("Topevent-Warnings"));
  if (count === 0) return;
  notifications.show({
    color: "yellow",
    title: "Exported with warnings",
    message: `Other programs will take the file otherwise in ${countOf(count, "place")}. A comment in the file explains each.`,
    autoClose: false,
  });
}

/** Saves one tree, or else the whole project. */
export function ExportButton({ treeId }: { treeId?: string }) {
  const projectId = useProject().id;
  const saving = useMutation({
    mutationFn: () => download(fetchExport(projectId, treeId)),
    onSuccess: showWarnings,
  });
  return (
    <Tooltip label={`Save ${treeId ? "this tree" : "all trees"} in the Open-PSA format`}>
      <Button
        variant="default"
        flex="none"
        leftSection={<IconFileDownload />}
        aria-busy={saving.isPending}
        onClick={() => saving.isPending || saving.mutate()}
      >
        Export
      </Button>
    </Tooltip>
  );
}
