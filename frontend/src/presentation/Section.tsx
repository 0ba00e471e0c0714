import { Group, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  note?: string;
  actions?: ReactNode;
  children: ReactNode;
}

export function Section({ title, note, actions, children }: Props) {
  return (
    <section>
      <Group justify="space-between" wrap="nowrap" mb={note ? 0 : 6}>
        <Title order={3}>{title}</Title>
        {actions}
      </Group>
      {note && (
        <Text fz={12} c="dimmed" mb={6}>
          {note}
        </Text>
      )}
      {children}
    </section>
  );
}
