// Where a subject of any kind stands: its best result, and the attempt at a current one.
import { queryOptions, useMutation } from "@tanstack/react-query";
import { keys, queryClient, refresh } from "@/api/cache";
import { api, inProject, recordIn, unwrap } from "@/api/client";
import type { Standing } from "@/api/types";
import { isUnderWay, POLL_MILLISECONDS, type JobNews } from "./job";
import { hasCurrentResult } from "./state";

const standingsKey = (projectId: string, ...subject: string[]) =>
  keys.project(projectId, "standings", ...subject);

export function standingQuery(projectId: string, subjectId: string) {
  const path = { project_id: projectId, subject_id: subjectId };
  return queryOptions({
    queryKey: standingsKey(projectId, subjectId),
    queryFn: () =>
      unwrap(api.GET("/api/v1/projects/{project_id}/results/{subject_id}/", { params: { path } })),
    refetchInterval: ({ state }) => isUnderWay(state.data?.attempt) && POLL_MILLISECONDS,
    // The feed runs only inside a project, so a result kept from an earlier visit may be stale.
    gcTime: 0,
  });
}

export async function startRun(projectId: string, subject: string) {
  await unwrap(
    api.POST("/api/v1/projects/{project_id}/runs/", {
      params: inProject(projectId),
      body: { subject },
    }),
  );
  await refresh(standingsKey(projectId, subject));
}

export async function cancelRun(projectId: string, runId: string) {
  await unwrap(
    api.POST("/api/v1/projects/{project_id}/runs/{id}/cancel/", {
      params: recordIn(projectId, runId),
    }),
  );
  await refreshOpenStandings(projectId);
}

export function useSolve(projectId: string, subjectId: string) {
  return useMutation({ mutationFn: () => startRun(projectId, subjectId) });
}

/** Fetch again those that a run can change. */
export function refreshOpenStandings(projectId: string) {
  return refresh(standingsKey(projectId), ({ state }) => {
    const standing = state.data as Standing | undefined;
    return !standing || !hasCurrentResult(standing) || state.fetchStatus === "fetching";
  });
}

/** Progress is patched in, as fetching a standing makes the server hash the whole model. */
export function applyRunNews(projectId: string, news: JobNews) {
  const [queryKey, standing] =
    queryClient
      .getQueriesData<Standing>({ queryKey: standingsKey(projectId) })
      .find(([, known]) => known?.attempt?.id === news.id) ?? [];
  if (!queryKey || !standing) void refreshOpenStandings(projectId);
  else if (!isUnderWay(news)) void refresh(queryKey);
  else if (isUnderWay(standing.attempt)) {
    queryClient.setQueryData(queryKey, { ...standing, attempt: { ...standing.attempt, ...news } });
  }
}
