import { Button, Group, Modal } from "@mantine/core";
import type { ReactNode } from "react";
import { Form, type FormState } from "./Form";

interface Props {
  title: string;
  action: string;
  destructive?: boolean;
  wide?: boolean;
  form: FormState;
  onClose: () => void;
  children: ReactNode;
}

export function FormDialog({ title, action, destructive, wide, form, onClose, children }: Props) {
  return (
    <Modal
      opened
      size={wide ? 640 : undefined}
      title={title}
      onClose={onClose}
      closeOnClickOutside={false}
    >
      <Form form={form}>
        {children}
        <Group justify="flex-end" gap="xs" mt="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" color={destructive ? "red" : undefined} loading={form.isPending}>
            {action}
          </Button>
        </Group>
      </Form>
    </Modal>
  );
}
