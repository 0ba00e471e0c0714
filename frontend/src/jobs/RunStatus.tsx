import { Button } from "@mantine/core";
import { IconRefresh } from "@tabler/icons-react";
import { sentence } from "@/api/errors";
import type { Standing } from "@/api/types";
import { Notice } from "@/ui/Notice";
import { isUnderWay } from "./job";
import { JobProgress } from "./JobProgress";
import { cancelRun } from "./standing";
import { awaitsFirstAttempt } from "./state";
import type { LiveResult } from "./useLiveResult";

/** Says why there is no current result, and offers what can be done about it. */
export function RunStatus({ standing, live }: { standing: Standing; live: LiveResult }) {
  const { attempt, problems, stale } = standing;
  const hasStopped = attempt
    ? !isUnderWay(attempt)
    : live.couldNotStart && awaitsFirstAttempt(standing);
  return (
    <>
      {problems.map(({ message }, index) => (
        <Notice key={index} tone="bad">
          {sentence(message)}
        </Notice>
      ))}
      {attempt && isUnderWay(attempt) && <JobProgress job={attempt} cancel={cancelRun} />}
      {attempt?.status === "failed" && <Notice tone="bad">{sentence(attempt.error)}</Notice>}
      {attempt?.status === "cancelled" && <Notice tone="caution">The run was cancelled.</Notice>}
      {hasStopped && (
        <Button
          variant="default"
          mr="auto"
          leftSection={<IconRefresh />}
          loading={live.isStarting}
          onClick={() => live.solve()}
        >
          Solve again
        </Button>
      )}
      {stale && (
        <Notice tone="caution">
          The model, or how it is solved, has changed since these numbers.
        </Notice>
      )}
    </>
  );
}
