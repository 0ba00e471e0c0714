import { Box, Button } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconFileTypePdf } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { isUnderWay, POLL_MILLISECONDS } from "@/jobs/job";
import { JobProgress } from "@/jobs/JobProgress";
import { useProject } from "@/projects/project";
import { cancelReport, fetchReport, pdfAddress, reportsKey, startReport } from "./reports";

/** Makes the PDF of one subject, and downloads it when it is ready. */
export function ReportButton({ subjectId }: { subjectId: string }) {
  const projectId = useProject().id;
  const start = useMutation({ mutationFn: () => startReport(projectId, [subjectId]) });
  const reportId = start.data?.id ?? "";
  const { data: report = start.data } = useQuery({
    queryKey: reportsKey(projectId, reportId),
    queryFn: () => fetchReport(projectId, reportId),
    enabled: start.isSuccess,
    refetchInterval: POLL_MILLISECONDS,
    // A long report should arrive while the user works in another tab, where no feed is open.
    refetchIntervalInBackground: true,
  });

  const { reset } = start;
  useEffect(() => {
    if (!report || isUnderWay(report)) return;
    reset();
    if (report.status === "succeeded") {
      const link = { href: pdfAddress(projectId, report.id), download: report.file_name };
      Object.assign(document.createElement("a"), link).click();
    } else if (report.status === "failed") {
      notifications.show({
        color: "red",
        title: "The report failed",
        message: report.error,
        autoClose: false,
      });
    }
  }, [projectId, report, reset]);

  const isBusy = start.isPending || report !== undefined;
  return (
    <>
      {report && (
        <Box w={280} flex="none">
          <JobProgress job={report} cancel={cancelReport} />
        </Box>
      )}
      <Button
        flex="none"
        leftSection={<IconFileTypePdf />}
        data-disabled={isBusy || undefined}
        aria-disabled={isBusy}
        onClick={() => isBusy || start.mutate()}
      >
        Report
      </Button>
    </>
  );
}
