import type { Finding, Problem } from "./types";

/** A refusal by the server. The status is 0 if it did not answer. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly findings: Finding[] = [],
  ) {
    super(message);
  }

  static from(response: Response, body: unknown): ApiError {
    // A proxy in front of the server answers with HTML, not with problem details.
    const { detail, errors } = (body ?? {}) as Partial<Problem>;
    return new ApiError(
      detail || `The server answered with status ${response.status}.`,
      response.status,
      errors,
    );
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof ApiError && statuses.includes(error.status);
}

export function findingsOf(error: Error): Finding[] {
  if (error instanceof ApiError && error.findings.length > 0) return error.findings;
  return [{ message: error.message, file: null, line: null, field: null }];
}

export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1) + (/[.?!]$/.test(message) ? "" : ".");
}

/** Sort an error's messages by the fields of a form. Those that fit none are `general`. */
export function errorsByField<Field extends string>(error: Error | null, fields: readonly Field[]) {
  const messages: Partial<Record<Field | "general", string>> = {};
  for (const finding of error ? findingsOf(error) : []) {
    const path = finding.field?.split(".") ?? [];
    // Between `model` and `rate`, a path may name the type of the model.
    const names = [`${path[0]}.${path.at(-1)}`, path[0]];
    const field = names.flatMap((name) => fields.filter((known) => known === name))[0] ?? "general";
    messages[field] = [messages[field], sentence(finding.message)].filter(Boolean).join(" ");
  }
  return messages;
}
