// The analyses that a subject offers, and the runs that their pages show.
import { queryOptions } from "@tanstack/react-query";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, inProject, recordIn, unwrap } from "@/api/client";
import type { Run } from "@/api/types";
import { isUnderWay, POLL_MILLISECONDS, type JobNews } from "@/jobs/job";
import { cancelRun } from "@/jobs/standing";

const listsKey = (projectId: string, ...subject: string[]) =>
  keys.project(projectId, "analyses", "lists", ...subject);
const runKey = (projectId: string, runId: string) =>
  keys.project(projectId, "analyses", "runs", runId);

export function analysesQuery(projectId: string, subjectId: string) {
  const path = { project_id: projectId, subject_id: subjectId };
  return queryOptions({
    queryKey: listsKey(projectId, subjectId),
    queryFn: () =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/results/{subject_id}/analyses/", {
          params: { path },
        }),
      ),
    gcTime: 0,
  });
}

export function runQuery(projectId: string, runId: string) {
  return queryOptions({
    queryKey: runKey(projectId, runId),
    queryFn: () =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/runs/{id}/", { params: recordIn(projectId, runId) }),
      ),
    refetchInterval: ({ state }) => isUnderWay(state.data) && POLL_MILLISECONDS,
    // A run kept from an earlier visit would look current until the server said otherwise.
    gcTime: 0,
  });
}

export function refreshAnalyses(projectId: string) {
  return refresh(keys.project(projectId, "analyses"));
}

export async function startAnalysis(
  projectId: string,
  body: { subject: string; kind: string; settings: Run["settings"] },
) {
  await unwrap(
    api.POST("/api/v1/projects/{project_id}/runs/", { params: inProject(projectId), body }),
  );
  await refreshAnalyses(projectId);
}

export async function cancelAnalysis(projectId: string, runId: string) {
  await cancelRun(projectId, runId);
  await refreshAnalyses(projectId);
}

export function applyAnalysisNews(projectId: string, news: JobNews) {
  const queryKey = runKey(projectId, news.id);
  if (isUnderWay(news)) {
    queryClient.setQueryData<Run>(queryKey, (run) =>
      run && isUnderWay(run) ? { ...run, ...news } : undefined,
    );
  } else {
    void Promise.all([refresh(queryKey), refresh(listsKey(projectId))]);
  }
}
