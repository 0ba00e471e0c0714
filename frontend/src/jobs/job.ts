import type { Job } from "@/api/types";

/** What the live feed says of a run or a report. */
export type JobNews = Pick<Job, "id" | "status" | "stage" | "progress">;

/** A job under way is also polled, since a proxy may hold the live feed back. */
export const POLL_MILLISECONDS = 4000;

export function isUnderWay(job: Pick<Job, "status"> | null | undefined): boolean {
  return job?.status === "queued" || job?.status === "running";
}
