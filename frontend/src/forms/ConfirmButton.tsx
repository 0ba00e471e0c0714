import { Text } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "@/ui/useDialog";
import { FormDialog } from "./FormDialog";
import { useForm } from "./useForm";

interface Props {
  /** A verb, such as "Delete". */
  action: string;
  subject: string;
  consequence: string;
  perform: () => Promise<unknown>;
}

/** Removes something, after asking. */
export function ConfirmButton(props: Props) {
  const dialog = useDialog();
  return (
    <>
      <IconButton
        icon={IconTrash}
        label={`${props.action} ${props.subject}`}
        onClick={dialog.open}
      />
      {dialog.isOpen && <Question {...props} onClose={dialog.close} />}
    </>
  );
}

function Question({
  action,
  subject,
  consequence,
  perform,
  onClose,
}: Props & { onClose: () => void }) {
  const form = useForm({}, () => perform().then(onClose));
  return (
    <FormDialog
      title={`${action} ${subject}?`}
      action={action}
      destructive
      form={form}
      onClose={onClose}
    >
      <Text size="sm">{consequence}</Text>
    </FormDialog>
  );
}
