import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { refreshProject } from "@/api/cache";
import { standingQuery, useSolve } from "./standing";
import { awaitsFirstAttempt, stateOf } from "./state";

const CATCH_UP_MILLISECONDS = 5000;

/** The result to show beside a subject that is on the screen at `revision`. Solves it if need be. */
export function useLiveResult(projectId: string, subjectId: string, revision: number) {
  const query = useQuery(standingQuery(projectId, subjectId));
  const {
    mutate: solve,
    isPending: isStarting,
    isError: couldNotStart,
  } = useSolve(projectId, subjectId);
  const standing = query.data;
  const resultRevision = standing?.revision;

  const solvedRevision = useRef<number>(undefined);
  const isDue = standing !== undefined && awaitsFirstAttempt(standing);
  useEffect(() => {
    if (!isDue || solvedRevision.current === resultRevision) return;
    solvedRevision.current = resultRevision;
    solve();
  }, [isDue, resultRevision, solve]);

  const isInStep = resultRevision === undefined || resultRevision === revision;
  useEffect(() => {
    if (isInStep) return;
    // The live feed normally brings the two together sooner.
    const timer = setInterval(() => void refreshProject(projectId), CATCH_UP_MILLISECONDS);
    return () => clearInterval(timer);
  }, [isInStep, projectId]);

  const reached = standing && stateOf(standing, revision);
  const state = reached === "unsolved" && isStarting ? "queued" : reached;
  return { query, state, isOutdated: state !== "current", solve, isStarting, couldNotStart };
}

export type LiveResult = ReturnType<typeof useLiveResult>;
