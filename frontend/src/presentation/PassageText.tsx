import { Button, CopyButton, Textarea } from "@mantine/core";
import { IconCopy } from "@tabler/icons-react";
import type { Presentation } from "@/api/types";
import { Section } from "./Section";

export function PassageText({ passage }: { passage: Presentation["passages"][number] }) {
  const copyButton = (
    <CopyButton value={passage.text}>
      {({ copied, copy }) => (
        <Button variant="subtle" size="compact-xs" leftSection={<IconCopy />} onClick={copy}>
          {copied ? "Copied" : "Copy"}
        </Button>
      )}
    </CopyButton>
  );
  return (
    <Section title={passage.title} actions={copyButton}>
      <Textarea
        aria-label={passage.title}
        value={passage.text}
        variant="filled"
        readOnly
        autosize
        maxRows={12}
        styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)", fontSize: 12 } }}
      />
    </Section>
  );
}
