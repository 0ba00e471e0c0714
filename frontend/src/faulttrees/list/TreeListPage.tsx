import { IconSitemap } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { ImportButton } from "@/imports/ImportButton";
import { canEdit, useProject } from "@/projects/project";
import { Empty } from "@/ui/Empty";
import { actionsColumn, ListTable } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Card, Page } from "@/ui/Page";
import { ExportButton } from "../ExportButton";
import { treesQuery } from "../records";
import { TreeRow } from "./TreeRow";

const COLUMNS = [
  { title: "Fault tree" },
  { title: "Mission time", width: 120, numeric: true },
  { title: "Top probability", width: 190, numeric: true },
  { title: "State", width: 160 },
  actionsColumn(135),
];

export function TreeListPage() {
  const project = useProject();
  const trees = useQuery(treesQuery(project.id));
  const advice = canEdit(project)
    ? "Drop Open-PSA XML files or a zip of them anywhere on this page, or choose them with “Import files”. Several files make one model."
    : "An editor or an owner can import them.";
  return (
    <Page
      title={project.name}
      lead={project.description}
      actions={
        <>
          {Boolean(trees.data?.length) && <ExportButton />}
          {canEdit(project) && <ImportButton />}
        </>
      }
    >
      <Card>
        <Loaded query={trees}>
          {(all) =>
            all.length === 0 ? (
              <Empty icon={IconSitemap} title="No fault trees yet" text={advice} />
            ) : (
              <ListTable label="Fault trees" columns={COLUMNS}>
                {all.map((tree) => (
                  <TreeRow key={tree.id} tree={tree} />
                ))}
              </ListTable>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
