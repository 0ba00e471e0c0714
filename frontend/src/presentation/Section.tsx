import { Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

export function Section({
  title,
  note,
  children,
}: {
  title: string;
  note: string;
  children: ReactNode;
}) {
  return (
    <section>
      <Title order={3} mb={note ? 0 : 6}>
        {title}
      </Title>
      {note && (
        <Text fz={12} c="dimmed" mb={6}>
          {note}
        </Text>
      )}
      {children}
    </section>
  );
}
