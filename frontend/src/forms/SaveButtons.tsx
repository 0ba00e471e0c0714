import { Button, Group, Text } from "@mantine/core";

interface Props {
  form: { isDirty: boolean; isPending: boolean; isSent: boolean; discard: () => void };
}

export function SaveButtons({ form }: Props) {
  return (
    <Group gap="xs" wrap="nowrap">
      <Button
        type="submit"
        flex="none"
        variant={form.isDirty ? "filled" : "default"}
        aria-busy={form.isPending}
      >
        Save
      </Button>
      {form.isDirty && (
        <Button variant="default" flex="none" onClick={form.discard}>
          Discard
        </Button>
      )}
      <Text component="output" size="sm" c="dimmed">
        {form.isSent && !form.isDirty && "Saved"}
      </Text>
    </Group>
  );
}
