import { Group, Stack, Text, Title } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  title: string;
  text: string;
  children?: ReactNode;
}

/** Stands where there is nothing to show, and says what to do about it. */
export function Empty({ icon: Picture, title, text, children }: Props) {
  return (
    <Stack align="center" gap={6} px="md" py={56} ta="center">
      <Picture color="var(--muted)" style={{ width: 32, height: 32, strokeWidth: 1.25 }} />
      <Title order={2}>{title}</Title>
      <Text c="dimmed" size="sm" maw={460}>
        {text}
      </Text>
      {children && (
        <Group mt="xs" gap="xs">
          {children}
        </Group>
      )}
    </Stack>
  );
}
