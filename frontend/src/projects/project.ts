import { queryOptions } from "@tanstack/react-query";
import { useOutletContext } from "react-router";
import { keys } from "@/api/cache";
import { api, inProject, unwrap } from "@/api/client";
import type { Project, Role } from "@/api/types";

export const ROLE_TITLES: Record<Role, string> = {
  viewer: "Viewer",
  reviewer: "Reviewer",
  editor: "Editor",
  owner: "Owner",
};

export function projectQuery(projectId: string) {
  return queryOptions({
    queryKey: keys.project(projectId, "record"),
    queryFn: () =>
      unwrap(api.GET("/api/v1/projects/{project_id}/", { params: inProject(projectId) })),
  });
}

export function createProject(body: { name: string; description?: string }) {
  return unwrap(api.POST("/api/v1/projects/", { body }));
}

/** The project of the page. */
export function useProject(): Project {
  return useOutletContext<Project>();
}

export function hasEditingRole(project: Project): boolean {
  return project.role === "editor" || project.role === "owner";
}

export function canEdit(project: Project): boolean {
  return hasEditingRole(project) && !project.archived;
}

export function projectPath(projectId: string, ...parts: string[]): string {
  return ["/projects", projectId, ...parts].filter(Boolean).join("/");
}
