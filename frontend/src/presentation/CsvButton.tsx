import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { createContext, use } from "react";
import { api } from "@/api/client";
import { download } from "@/api/download";
import type { Table } from "@/api/types";
import { useProject } from "@/projects/project";

/** The run whose tables can be saved. None while it is out of date, which a file would not say. */
export const DownloadableRun = createContext<string | undefined>(undefined);

export function CsvButton({ table }: { table: Table }) {
  const [projectId, runId] = [useProject().id, use(DownloadableRun)];
  const saving = useMutation({
    mutationFn: (id: string) =>
      download(
        api.GET("/api/v1/projects/{project_id}/runs/{id}/tables/{table}/", {
          params: { path: { project_id: projectId, id, table: table.id } },
          parseAs: "blob",
        }),
      ),
  });
  if (!runId) return null;
  return (
    <Button
      variant="subtle"
      size="compact-xs"
      flex="none"
      aria-label={`Download ${table.title} as CSV`}
      leftSection={<IconDownload />}
      onClick={() => saving.mutate(runId)}
    >
      CSV
    </Button>
  );
}
