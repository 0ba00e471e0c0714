import createClient from "openapi-fetch";
import { ApiError } from "./errors";
import type { paths } from "./schema";

export const API_DOCS = "/api/v1/docs/";

let csrfToken = "";

export function setCsrfToken(token: string) {
  csrfToken = token;
}

export const api = createClient<paths>();

api.use({
  onRequest({ request }) {
    if (request.method !== "GET") request.headers.set("X-CSRFToken", csrfToken);
  },
  onError: () => new ApiError("The server cannot be reached. Check that it is running.", 0),
});

type Answer<Data> = Promise<{ data?: Data; error?: unknown; response: Response }>;

/** Return the data of an answer, or throw its problem. */
export async function unwrap<Data>(answer: Answer<Data>): Promise<Data> {
  const { data, error, response } = await answer;
  if (!response.ok) throw ApiError.from(response, error);
  return data as Data;
}

export function inProject(projectId: string) {
  return { path: { project_id: projectId } };
}

export function recordIn(projectId: string, id: string) {
  return { path: { project_id: projectId, id } };
}

/** Makes a write fail if somebody else has changed the record since that version. */
export function ifMatch(version: number) {
  return { header: { "If-Match": `"${version}"` } };
}

/** The server reads text such as `120 FIT` wherever its schema names a quantity's number. */
export function typedQuantity(text: string): number {
  return text as unknown as number;
}
