import { Textarea, TextInput } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import { typedQuantity } from "@/api/client";
import type { FaultTree } from "@/api/types";
import { FormDialog } from "@/forms/FormDialog";
import { useRecordForm } from "@/forms/useRecordForm";
import { useProject } from "@/projects/project";
import { IconButton } from "@/ui/IconButton";
import { useDialog } from "@/ui/useDialog";
import { changeTree } from "./records";

export function TreeSettings({ tree }: { tree: FaultTree }) {
  const dialog = useDialog();
  return (
    <>
      <IconButton icon={IconPencil} label={`Edit ${tree.name}`} onClick={dialog.open} />
      {dialog.isOpen && <SettingsDialog tree={tree} onClose={dialog.close} />}
    </>
  );
}

function SettingsDialog({ tree, onClose }: { tree: FaultTree; onClose: () => void }) {
  const projectId = useProject().id;
  const form = useRecordForm({
    projectId,
    version: tree.version,
    saved: {
      name: tree.name,
      description: tree.description ?? "",
      mission_time: `${tree.mission_time} h`,
    },
    save: ({ mission_time: time, ...wording }, version) =>
      changeTree(
        { projectId, id: tree.id, version },
        { ...wording, mission_time: time === undefined ? undefined : typedQuantity(time) },
      ),
    onSaved: onClose,
  });
  return (
    <FormDialog title="Edit fault tree" action="Save" form={form} onClose={onClose}>
      <TextInput label="Name" required data-autofocus {...form.field("name")} />
      <Textarea label="Description" rows={3} {...form.field("description")} />
      <TextInput
        label="Mission time"
        description="Such as 8760 h, 6 months or 20 a."
        required
        {...form.field("mission_time")}
      />
    </FormDialog>
  );
}
