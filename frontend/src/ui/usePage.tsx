import { Group, Pagination, Text } from "@mantine/core";
import { useState } from "react";
import { formatCount } from "@/numbers/format";

/** One page of a long list, and the control that turns it. */
export function usePage<Item>(items: Item[], size: number) {
  const [wanted, setPage] = useState(1);
  const pages = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(wanted, pages);
  const start = (page - 1) * size;
  const shown = items.slice(start, start + size);
  const pager = pages > 1 && (
    <Group gap="xs" p={6}>
      <Text fz={12} c="dimmed">
        {formatCount(start + 1)} to {formatCount(start + shown.length)} of{" "}
        {formatCount(items.length)}
      </Text>
      <Pagination
        size="sm"
        gap={4}
        total={pages}
        value={page}
        onChange={setPage}
        getControlProps={(control) => ({ "aria-label": `The ${control} rows` })}
      />
    </Group>
  );
  return { shown, pager, rewind: () => setPage(1) };
}
