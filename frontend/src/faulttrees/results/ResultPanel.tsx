import { Group, Stack, Title } from "@mantine/core";
import type { LiveResult } from "@/jobs/useLiveResult";
import { RunStatus } from "@/jobs/RunStatus";
import { StateBadge } from "@/jobs/StateBadge";
import { DownloadableRun } from "@/presentation/CsvButton";
import { Summary } from "@/presentation/Summary";
import { Loaded } from "@/ui/Loaded";
import { AnalysisLink } from "../analyses/AnalysisLink";
import { staticResultOf } from "../model/figures";
import classes from "../TreePage.module.css";
import type { TreeView } from "../view/useTreeView";
import { StaticTreeTabs } from "./StaticTreeTabs";

export function ResultPanel({ live, view }: { live: LiveResult; view: TreeView }) {
  return (
    <aside className={classes.results} aria-label="Result">
      <Loaded query={live.query}>
        {(standing) => {
          const [presentation, result] = [standing.run?.presentation, staticResultOf(standing.run)];
          return (
            <DownloadableRun value={live.isOutdated ? undefined : standing.run?.id}>
              <Stack gap="xs" px="md" py="sm">
                <Group justify="space-between">
                  <Title order={2}>Result</Title>
                  <output aria-label="State of the result">
                    {live.state && <StateBadge state={live.state} />}
                  </output>
                </Group>
                <RunStatus standing={standing} live={live} />
                {presentation && (
                  <Summary presentation={presentation} isOutdated={live.isOutdated} />
                )}
                {presentation && (
                  <Group gap="2px 16px">
                    <AnalysisLink kind="cut-sets">All cut sets</AnalysisLink>
                    <AnalysisLink kind="importance">Exact importance</AnalysisLink>
                    <AnalysisLink kind="second-opinion">Second opinion</AnalysisLink>
                  </Group>
                )}
              </Stack>
              {presentation && result && (
                <StaticTreeTabs
                  presentation={presentation}
                  result={result}
                  isOutdated={live.isOutdated}
                  view={view}
                />
              )}
            </DownloadableRun>
          );
        }}
      </Loaded>
    </aside>
  );
}
