import { UnstyledButton } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { IconChevronRight } from "@tabler/icons-react";
import { useInfiniteQuery } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, inProject, unwrap } from "@/api/client";
import { itemsOf, pageByPage } from "@/api/pages";
import type { Change } from "@/api/types";
import { formatCount } from "@/numbers/format";
import { useProject } from "@/projects/project";
import { ListTable } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Moment } from "@/ui/Moment";
import { MorePages } from "@/ui/MorePages";
import { Card, Page } from "@/ui/Page";
import { ChangeEntries } from "./ChangeEntries";
import classes from "./History.module.css";

const COLUMNS = [
  { title: "Revision", width: 90, numeric: true },
  { title: "Change" },
  { title: "Objects", width: 90, numeric: true },
  { title: "By", width: 150 },
  { title: "When", width: 200 },
];

export function HistoryPage() {
  const { id } = useProject();
  const changes = useInfiniteQuery({
    ...pageByPage,
    queryKey: keys.project(id, "changes"),
    queryFn: ({ pageParam: page }) =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/changes/", {
          params: { ...inProject(id), query: { page } },
        }),
      ),
  });
  return (
    <Page
      title="History"
      lead="Every change to the project, newest first. Nothing here can be altered."
    >
      <Card>
        <Loaded query={changes}>
          {({ pages }) => (
            <ListTable label="Changes" columns={COLUMNS}>
              {itemsOf(pages, "revision").map((change) => (
                <ChangeRow key={change.revision} change={change} />
              ))}
            </ListTable>
          )}
        </Loaded>
        <MorePages query={changes} label="Show older changes" />
      </Card>
    </Page>
  );
}

function ChangeRow({ change }: { change: Change }) {
  const [isOpen, { toggle }] = useDisclosure();
  return (
    <>
      <tr>
        <td align="right">{change.revision}</td>
        <td>
          <UnstyledButton className={classes.summary} aria-expanded={isOpen} onClick={toggle}>
            <IconChevronRight />
            {change.summary}
          </UnstyledButton>
        </td>
        <td align="right">{formatCount(change.entry_count)}</td>
        <td>{change.username}</td>
        <td>
          <Moment at={change.created_at} />
        </td>
      </tr>
      {isOpen && (
        <tr>
          <td colSpan={COLUMNS.length} style={{ paddingLeft: 118, background: "var(--surface)" }}>
            <ChangeEntries revision={change.revision} />
          </td>
        </tr>
      )}
    </>
  );
}
