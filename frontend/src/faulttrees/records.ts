import { queryOptions } from "@tanstack/react-query";
import { keys } from "@/api/cache";
import { api, ifMatch, inProject, recordIn, unwrap } from "@/api/client";
import { allPages } from "@/api/pages";
import type { components } from "@/api/schema";

type Schemas = components["schemas"];

/** A record, at the version that a write expects to find. */
interface Target {
  projectId: string;
  id: string;
  version: number;
}

const paramsOf = ({ projectId, id, version }: Target) => ({
  ...recordIn(projectId, id),
  ...ifMatch(version),
});

export function treesQuery(projectId: string) {
  return queryOptions({
    queryKey: keys.project(projectId, "fault-trees"),
    queryFn: () =>
      allPages((query) =>
        unwrap(
          api.GET("/api/v1/projects/{project_id}/fault-trees/", {
            params: { ...inProject(projectId), query },
          }),
        ),
      ),
  });
}

export function structureQuery(projectId: string, treeId: string) {
  return queryOptions({
    queryKey: keys.project(projectId, "structure", treeId),
    queryFn: () =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/fault-trees/{id}/structure/", {
          params: recordIn(projectId, treeId),
        }),
      ),
  });
}

export function changeTree(target: Target, body: Schemas["PatchedFaultTreeRequest"]) {
  return unwrap(
    api.PATCH("/api/v1/projects/{project_id}/fault-trees/{id}/", {
      params: paramsOf(target),
      body,
    }),
  );
}

export function deleteTree(target: Target) {
  return unwrap(
    api.DELETE("/api/v1/projects/{project_id}/fault-trees/{id}/", { params: paramsOf(target) }),
  );
}

/** The routes of a tree's model data. They differ only in their fields. */
export type DataRoute = "parameters" | "common-cause-groups" | "configurations" | "substitutions";

export function createRecord(route: DataRoute, projectId: string, body: object) {
  return unwrap(
    api.POST(`/api/v1/projects/{project_id}/${route}/`, {
      params: inProject(projectId),
      body: body as never,
    }),
  );
}

export function changeRecord(route: DataRoute, target: Target, body: object) {
  return unwrap(
    api.PATCH(`/api/v1/projects/{project_id}/${route}/{id}/`, { params: paramsOf(target), body }),
  );
}

export function deleteRecord(route: DataRoute, target: Target) {
  return unwrap(
    api.DELETE(`/api/v1/projects/{project_id}/${route}/{id}/`, { params: paramsOf(target) }),
  );
}

export function changeGate(target: Target, body: Schemas["PatchedGateRequest"]) {
  return unwrap(
    api.PATCH("/api/v1/projects/{project_id}/gates/{id}/", { params: paramsOf(target), body }),
  );
}

export function changeEvent(target: Target, body: Schemas["PatchedEventRequest"]) {
  return unwrap(
    api.PATCH("/api/v1/projects/{project_id}/events/{id}/", { params: paramsOf(target), body }),
  );
}
