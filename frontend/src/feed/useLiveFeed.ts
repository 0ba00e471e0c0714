import { useDebouncedValue } from "@mantine/hooks";
import { useEffect, useEffectEvent, useState } from "react";
import { applyAnalysisNews, refreshAnalyses } from "@/analyses/runs";
import { keys, refresh, refreshProject } from "@/api/cache";
import type { Project } from "@/api/types";
import type { JobNews } from "@/jobs/job";
import { applyRunNews, refreshOpenStandings } from "@/jobs/standing";
import { refreshReports } from "@/reports/reports";
import { follow } from "./connection";

// A reconnection that succeeds at once is not worth a warning.
const GRACE_MILLISECONDS = 2500;

/** Keeps the project's queries up to date with what others do, and with its runs and reports. */
export function useLiveFeed({ id, revision }: Project) {
  const [isDown, setDown] = useState(false);
  const address = useEffectEvent(() => `/api/v1/projects/${id}/stream/?after=${revision}`);

  useEffect(
    () =>
      follow(() => address(), {
        events: {
          change: () => void refreshProject(id),
          run(news: JobNews) {
            applyRunNews(id, news);
            applyAnalysisNews(id, news);
          },
          report: () => void refreshReports(id),
        },
        onOpen(isFirst) {
          setDown(false);
          // The feed repeats the changes that were missed, but not the news of jobs.
          if (isFirst)
            void Promise.all([refreshOpenStandings(id), refreshAnalyses(id), refreshReports(id)]);
          else void refreshProject(id);
        },
        onLost(isRefused) {
          setDown(true);
          // The project's own route says why: signed out, or no longer a member.
          if (isRefused) void refresh(keys.project(id, "record"));
        },
      }),
    [id],
  );

  const [staysDown] = useDebouncedValue(isDown, GRACE_MILLISECONDS);
  return { isLost: isDown && staysDown };
}
