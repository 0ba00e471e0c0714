import { Textarea, TextInput } from "@mantine/core";
import { useNavigate } from "react-router";
import { FormDialog } from "@/forms/FormDialog";
import { useForm } from "@/forms/useForm";
import { createProject, projectPath } from "./project";

export function NewProjectDialog({ onClose }: { onClose: () => void }) {
  const navigate = useNavigate();
  const form = useForm({ name: "", description: "" }, async (values) => {
    await navigate(projectPath((await createProject(values)).id));
  });
  return (
    <FormDialog title="New project" action="Create project" form={form} onClose={onClose}>
      <TextInput label="Name" required data-autofocus {...form.field("name")} />
      <Textarea label="Description" rows={3} {...form.field("description")} />
    </FormDialog>
  );
}
