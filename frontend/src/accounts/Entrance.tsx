import { Center, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import logo from "@/shell/logo.svg";
import { Card, usePageTitle } from "@/ui/Page";

/** The frame of the pages that come before signing in. */
export function Entrance({ title, children }: { title: string; children: ReactNode }) {
  usePageTitle(title);
  return (
    <Center component="main" mih="88dvh">
      <Stack w={380} gap="lg">
        <Group gap="sm" justify="center">
          <img src={logo} alt="" width={32} height={32} />
          <Text fz={22} fw={650}>
            Topevent
          </Text>
        </Group>
        <Card p={28}>
          <Title order={1} fz="lg" mb="sm">
            {title}
          </Title>
          {children}
        </Card>
      </Stack>
    </Center>
  );
}
