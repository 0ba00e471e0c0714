import { Container, Group, Paper, Stack, Text, Title, type PaperProps } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";

interface Props {
  title: string;
  lead?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

export function usePageTitle(title: string) {
  useDocumentTitle(`${title} · Topevent`);
}

export function Page({ title, lead, actions, children }: Props) {
  usePageTitle(title);
  return (
    <Container size={1120} w="100%" py={28}>
      <Stack>
        <Group justify="space-between" align="flex-end" wrap="nowrap">
          <div>
            <Title order={1}>{title}</Title>
            {lead && (
              <Text c="dimmed" size="sm" mt={2} style={{ overflowWrap: "anywhere" }}>
                {lead}
              </Text>
            )}
          </div>
          <Group gap="xs" wrap="nowrap" flex="none">
            {actions}
          </Group>
        </Group>
        {children}
      </Stack>
    </Container>
  );
}

export function Card(props: PaperProps & { children: ReactNode }) {
  return <Paper withBorder style={{ overflow: "hidden" }} {...props} />;
}
