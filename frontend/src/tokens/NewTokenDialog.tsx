import { Button, Code, CopyButton, Group, Modal, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { keys, refresh } from "@/api/cache";
import { api, unwrap } from "@/api/client";
import { FormDialog } from "@/forms/FormDialog";
import { useForm } from "@/forms/useForm";
import { Notice } from "@/ui/Notice";

export function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const [secret, setSecret] = useState<string>();
  const form = useForm({ name: "" }, async (body) => {
    setSecret((await unwrap(api.POST("/api/v1/tokens/", { body }))).secret);
    await refresh(keys.tokens);
  });

  if (secret === undefined) {
    return (
      <FormDialog title="New token" action="Create token" form={form} onClose={onClose}>
        <TextInput
          label="Name"
          description="What will use it."
          required
          data-autofocus
          {...form.field("name")}
        />
      </FormDialog>
    );
  }
  return (
    <Modal opened size="lg" title="Your new token" onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="sm">
        <Notice tone="caution">Copy it now. It is not shown again.</Notice>
        <TextInput
          label="Secret"
          value={secret}
          readOnly
          data-autofocus
          onFocus={(event) => event.currentTarget.select()}
        />
        <Text size="sm">
          Send it in the header <Code>Authorization: Bearer SECRET</Code>.
        </Text>
        <Group justify="flex-end" gap="xs">
          <CopyButton value={secret}>
            {({ copied, copy }) => (
              <Button variant="default" onClick={copy}>
                {copied ? "Copied" : "Copy"}
              </Button>
            )}
          </CopyButton>
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Modal>
  );
}
