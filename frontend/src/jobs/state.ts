import type { Standing } from "@/api/types";
import type { Tone } from "@/ui/Status";

export const STATES = {
  current: { title: "Current", tone: "good" },
  outdated: { title: "Out of date", tone: "caution" },
  queued: { title: "Queued", tone: "busy" },
  running: { title: "Running", tone: "busy" },
  failed: { title: "Failed", tone: "bad" },
  cancelled: { title: "Cancelled", tone: "neutral" },
  unsolvable: { title: "Cannot be solved", tone: "bad" },
  unsolved: { title: "Not solved", tone: "neutral" },
} satisfies Record<string, { title: string; tone: Tone }>;

export function hasCurrentResult(standing: Standing): boolean {
  return standing.run !== null && !standing.stale;
}

/** `revision` is that of the model on the screen. A result is current only for that very one. */
export function stateOf(standing: Standing, revision = standing.revision): keyof typeof STATES {
  if (hasCurrentResult(standing)) return standing.revision === revision ? "current" : "outdated";
  if (standing.problems.length > 0) return "unsolvable";
  if (standing.attempt && standing.attempt.status !== "succeeded") return standing.attempt.status;
  return standing.run ? "outdated" : "unsolved";
}

/** An attempt that failed or was cancelled counts as one, so it is never repeated unasked. */
export function awaitsFirstAttempt(standing: Standing): boolean {
  return !hasCurrentResult(standing) && !standing.attempt && standing.problems.length === 0;
}
