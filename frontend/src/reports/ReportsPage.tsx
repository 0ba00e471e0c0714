import { Button, Text } from "@mantine/core";
import { IconDownload, IconFileTypePdf, IconPlus } from "@tabler/icons-react";
import { useInfiniteQuery, useMutation } from "@tanstack/react-query";
import { api, inProject, unwrap } from "@/api/client";
import { itemsOf, pageByPage } from "@/api/pages";
import type { Report } from "@/api/types";
import { isUnderWay, POLL_MILLISECONDS } from "@/jobs/job";
import { JobProgress } from "@/jobs/JobProgress";
import { StateBadge } from "@/jobs/StateBadge";
import { useProject } from "@/projects/project";
import { Empty } from "@/ui/Empty";
import { ActionsCell, actionsColumn, ListTable } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Moment } from "@/ui/Moment";
import { MorePages } from "@/ui/MorePages";
import { Card, Page } from "@/ui/Page";
import { Status } from "@/ui/Status";
import { cancelReport, pdfAddress, reportsKey, startReport } from "./reports";

const COLUMNS = [
  { title: "Requested", width: 200 },
  { title: "By", width: 150 },
  { title: "Of revision", width: 150 },
  { title: "State" },
  actionsColumn(150),
];

export function ReportsPage() {
  const { id } = useProject();
  const start = useMutation({ mutationFn: () => startReport(id) });
  const reports = useInfiniteQuery({
    ...pageByPage,
    queryKey: reportsKey(id, "list"),
    queryFn: ({ pageParam: page }) =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/reports/", {
          params: { ...inProject(id), query: { page } },
        }),
      ),
    refetchInterval: ({ state }) =>
      state.data?.pages.some((page) => page.results.some(isUnderWay)) && POLL_MILLISECONDS,
  });
  const actions = (
    <Button leftSection={<IconPlus />} loading={start.isPending} onClick={() => start.mutate()}>
      New report
    </Button>
  );
  return (
    <Page
      title="Reports"
      lead="A report is a PDF of the project as it was at one revision."
      actions={actions}
    >
      <Card>
        <Loaded query={reports}>
          {({ pages }) =>
            pages[0]?.count ? (
              <ListTable label="Reports" columns={COLUMNS}>
                {itemsOf(pages, "id").map((report) => (
                  <ReportRow key={report.id} report={report} />
                ))}
              </ListTable>
            ) : (
              <Empty
                icon={IconFileTypePdf}
                title="No reports yet"
                text="A new report covers every fault tree: its drawing, result, method, cut sets and importance."
              />
            )
          }
        </Loaded>
        <MorePages query={reports} label="Show older reports" />
      </Card>
    </Page>
  );
}

function ReportRow({ report }: { report: Report }) {
  const project = useProject();
  return (
    <tr>
      <td>
        <Moment at={report.created_at} />
      </td>
      <td>{report.created_by}</td>
      <td>
        {report.revision}{" "}
        <Text span inherit c="dimmed">
          {report.revision < project.revision ? "(changed since)" : "(latest)"}
        </Text>
      </td>
      <td>
        <ReportState report={report} />
      </td>
      <ActionsCell>
        {report.status === "succeeded" && (
          <Button
            component="a"
            href={pdfAddress(project.id, report.id)}
            download={report.file_name}
            variant="default"
            leftSection={<IconDownload />}
          >
            Download
          </Button>
        )}
      </ActionsCell>
    </tr>
  );
}

function ReportState({ report }: { report: Report }) {
  if (isUnderWay(report)) return <JobProgress job={report} cancel={cancelReport} />;
  if (report.status === "succeeded") return <Status tone="good">Ready</Status>;
  return (
    <>
      <StateBadge state={report.status} /> {report.error}
    </>
  );
}
