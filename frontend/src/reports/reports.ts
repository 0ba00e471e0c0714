import { keys, refresh } from "@/api/cache";
import { api, inProject, recordIn, unwrap } from "@/api/client";

export const reportsKey = (projectId: string, ...part: string[]) =>
  keys.project(projectId, "reports", ...part);

export function refreshReports(projectId: string) {
  return refresh(reportsKey(projectId));
}

/** Without `subjects`, the report covers the whole project. */
export async function startReport(projectId: string, subjects?: string[]) {
  const report = await unwrap(
    api.POST("/api/v1/projects/{project_id}/reports/", {
      params: inProject(projectId),
      body: { subjects },
    }),
  );
  await refreshReports(projectId);
  return report;
}

export function fetchReport(projectId: string, id: string) {
  return unwrap(
    api.GET("/api/v1/projects/{project_id}/reports/{id}/", { params: recordIn(projectId, id) }),
  );
}

export async function cancelReport(projectId: string, id: string) {
  await unwrap(
    api.POST("/api/v1/projects/{project_id}/reports/{id}/cancel/", {
      params: recordIn(projectId, id),
    }),
  );
  await refreshReports(projectId);
}

export function pdfAddress(projectId: string, id: string): string {
  return `/api/v1/projects/${projectId}/reports/${id}/pdf/`;
}
