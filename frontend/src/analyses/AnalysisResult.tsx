import { Button, Stack, Text, Title } from "@mantine/core";
import { IconPlayerPlay, IconRefresh } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import type { SyntheticEvent } from "react";
import { sentence } from "@/api/errors";
import type { Analysis, Run } from "@/api/types";
import { isUnderWay } from "@/jobs/job";
import { JobProgress } from "@/jobs/JobProgress";
import { StateBadge } from "@/jobs/StateBadge";
import { useProject } from "@/projects/project";
import { Empty } from "@/ui/Empty";
import { Loaded } from "@/ui/Loaded";
import { Moment } from "@/ui/Moment";
import { Notice } from "@/ui/Notice";
import type { Additions, ControlsProps } from "./additions";
import classes from "./Analysis.module.css";
import { RunPresentation } from "./RunPresentation";
import { cancelAnalysis, runQuery } from "./runs";

interface Props {
  analysis: Analysis;
  additions: Additions;
  matchesForm: boolean;
  runAgain: (event: SyntheticEvent) => void;
  start: ControlsProps["start"];
}

function stateOf(run: Run, isVouchedFor: boolean) {
  if (run.status !== "succeeded") return run.status ?? "queued";
  return run.stale || !isVouchedFor ? "outdated" : "current";
}

export function AnalysisResult({ analysis, additions, matchesForm, runAgain, start }: Props) {
  const { latest } = analysis;
  const query = useQuery({ ...runQuery(useProject().id, latest?.id ?? ""), enabled: !!latest });
  const state = query.data && stateOf(query.data, matchesForm && !query.isError);
  const current = state === "current" ? query.data : undefined;
  return (
    <section className={classes.result} aria-label="Result">
      <div className={classes.heading}>
        <Title order={2}>Result</Title>
        <output aria-label="State of the result">{state && <StateBadge state={state} />}</output>
        <Text fz={12} c="dimmed" truncate flex={1}>
          {latest && (
            <>
              Run by {latest.created_by}, <Moment at={latest.created_at} />
            </>
          )}
        </Text>
        {query.data && !current && !isUnderWay(query.data) && (
          <Button variant="default" leftSection={<IconRefresh />} onClick={runAgain}>
            Run again
          </Button>
        )}
        {latest && additions.Controls && (
          <additions.Controls analysis={analysis} run={current} start={start} />
        )}
      </div>
      {latest ? (
        <Loaded query={query}>
          {(run) => (
            <Stack gap="xs">
              <Notice tone="bad">
                {query.error &&
                  `Whether this is current could not be checked. ${query.error.message}`}
              </Notice>
              <RunNotices run={run} matchesForm={matchesForm} />
              <RunPresentation key={run.id} run={run} isOutdated={!current} additions={additions} />
            </Stack>
          )}
        </Loaded>
      ) : (
        <Empty icon={IconPlayerPlay} title="Not run yet" text="Check the settings, then run it." />
      )}
    </section>
  );
}

function RunNotices({ run, matchesForm }: { run: Run; matchesForm: boolean }) {
  if (isUnderWay(run)) return <JobProgress job={run} cancel={cancelAnalysis} />;
  if (run.status === "failed") return <Notice tone="bad">{sentence(run.error)}</Notice>;
  if (run.status === "cancelled") return <Notice tone="caution">The run was cancelled.</Notice>;
  return (
    <>
      <Notice tone="caution">
        {run.stale && "These numbers are from before the model was changed."}
      </Notice>
      <Notice tone="caution">
        {!matchesForm && "These numbers are for other settings than those in the form."}
      </Notice>
    </>
  );
}
