import { Loader, Text } from "@mantine/core";
import { IconBan, IconFileUpload } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useCallback, useRef, type ReactNode } from "react";
import { useParams } from "react-router";
import { findingsOf } from "@/api/errors";
import { canEdit, projectQuery } from "@/projects/project";
import { Empty } from "@/ui/Empty";
import { FindingsDialog } from "./FindingsDialog";
import { ImportButton, OpenFileChooser } from "./ImportButton";
import classes from "./ImportProvider.module.css";
import { useFileDrop } from "./useFileDrop";
import { useImport } from "./useImport";

/** Takes dropped or chosen files on every page. It outlives the page, and so do its messages. */
export function ImportProvider({ children }: { children: ReactNode }) {
  const { projectId } = useParams();
  const { data: project } = useQuery({ ...projectQuery(projectId ?? ""), enabled: !!projectId });
  const isAllowed = !projectId || (project !== undefined && canEdit(project));
  const importing = useImport(projectId);

  function start([first, ...others]: File[]) {
    if (first && isAllowed && !importing.isPending) importing.mutate([first, ...others]);
  }
  const isDragging = useFileDrop(start);
  const chooser = useRef<HTMLInputElement>(null);
  const openChooser = useCallback(() => chooser.current?.click(), []);

  return (
    <OpenFileChooser value={openChooser}>
      {children}
      <input
        ref={chooser}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget: input }) => {
          start([...(input.files ?? [])]);
          // Otherwise choosing the same file again, once corrected, would be no change.
          input.value = "";
        }}
      />
      {isDragging && (
        <div className={classes.cover} data-target={isAllowed || undefined}>
          {isAllowed ? (
            <Empty
              icon={IconFileUpload}
              title={
                project ? `Drop to import into ${project.name}` : "Drop to import as a new project"
              }
              text="Open-PSA XML files, or a zip of them. Several files make one model."
            />
          ) : (
            <Empty
              icon={IconBan}
              title="You cannot import here"
              text="This project is read-only for you."
            />
          )}
        </div>
      )}
      {importing.isPending && (
        <output className={classes.cover}>
          <Loader size="sm" />
          <Text fw={550}>Importing {importing.variables.map(({ name }) => name).join(", ")}</Text>
        </output>
      )}
      {importing.error && (
        <FindingsDialog
          title="Nothing was imported"
          lead="Correct what is listed here, then drop or choose the files again."
          findings={findingsOf(importing.error)}
          onClose={importing.reset}
        >
          <ImportButton variant="default" />
        </FindingsDialog>
      )}
      {importing.data && importing.data.warnings.length > 0 && (
        <FindingsDialog
          title="Imported with warnings"
          lead={importing.data.summary}
          findings={importing.data.warnings}
          onClose={importing.reset}
        />
      )}
    </OpenFileChooser>
  );
}
