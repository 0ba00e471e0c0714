import { Button } from "@mantine/core";
import { IconChevronLeft, IconChevronRight } from "@tabler/icons-react";
import type { ControlsProps } from "@/analyses/additions";
import type { SetResult } from "@/api/types";

/** Runs the analysis again for the sets before or after those listed. */
export function CutSetPager({ analysis, run, start }: ControlsProps) {
  const result = run?.result as SetResult | undefined;
  const { offset: _, ...settings } = run?.settings ?? {};
  const limit = Number(
    settings.limit ?? analysis.form.find(({ name }) => name === "limit")?.default,
  );

  // Not `disabled`, which would drop the focus while the next page is computed.
  const turningTo = (offset: number | undefined) => ({
    variant: "default",
    "data-disabled": offset === undefined || undefined,
    "aria-disabled": offset === undefined,
    onClick: () => offset !== undefined && start(offset ? { ...settings, offset } : settings),
  });
  return (
    <Button.Group>
      <Button
        leftSection={<IconChevronLeft />}
        {...turningTo(result?.offset ? Math.max(0, result.offset - limit) : undefined)}
      >
        Previous sets
      </Button>
      <Button
        rightSection={<IconChevronRight />}
        {...turningTo(result?.has_more ? result.offset + result.sets.length : undefined)}
      >
        Next sets
      </Button>
    </Button.Group>
  );
}
