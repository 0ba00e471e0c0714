import { Stack } from "@mantine/core";
import type { Run } from "@/api/types";
import { DownloadableRun } from "@/presentation/CsvButton";
import { PassageText } from "@/presentation/PassageText";
import { ResultChart } from "@/presentation/ResultChart";
import { ResultTable } from "@/presentation/ResultTable";
import { Summary } from "@/presentation/Summary";
import type { Additions } from "./additions";

interface Props {
  run: Run;
  isOutdated: boolean;
  additions: Additions;
}

export function RunPresentation({ run, isOutdated, additions }: Props) {
  const { presentation } = run;
  if (!presentation) return null;
  return (
    <DownloadableRun value={isOutdated ? undefined : run.id}>
      <Summary presentation={presentation} isOutdated={isOutdated} />
      <Stack gap="lg" mt="xs" className={isOutdated ? "outdated-parts" : undefined}>
        {presentation.passages.map((passage, index) => (
          <PassageText key={index} passage={passage} />
        ))}
        {presentation.charts.map((chart) => (
          <ResultChart key={chart.id} chart={chart} />
        ))}
        {presentation.tables.map((table) => (
          <ResultTable
            key={table.id}
            table={table}
            choice={isOutdated ? undefined : additions.rowChoice?.(run, table.id)}
          />
        ))}
        {additions.Drawing && <additions.Drawing run={run} isOutdated={isOutdated} />}
      </Stack>
    </DownloadableRun>
  );
}
