import { Group, NativeSelect, Textarea, TextInput } from "@mantine/core";
import type { KeyboardEvent } from "react";
import type { EventModel } from "@/api/types";
import { Form } from "@/forms/Form";
import { SaveButtons } from "@/forms/SaveButtons";
import { useRecordForm } from "@/forms/useRecordForm";
import { useProject } from "@/projects/project";
import type { TreeNode } from "../model/graph";
import { changeEvent, changeGate } from "../records";
import { MODEL_FIELDS, modelOfText, textOfModel } from "./eventModel";

const MODEL_OPTIONS = [
  { value: "fixed", label: "Fixed" },
  { value: "rate", label: "Constant rate" },
];

export function NodeForm({ node }: { node: TreeNode }) {
  const projectId = useProject().id;
  const model = node.kind === "event" ? node.model : undefined;
  const saved = {
    description: node.description ?? "",
    modelType: model?.type ?? "fixed",
    model: textOfModel(model),
  };
  const form = useRecordForm({
    projectId,
    version: node.version,
    saved,
    save({ description, ...typed }, version) {
      const target = { projectId, id: node.id, version };
      if (node.kind === "gate") return changeGate(target, { description });
      const { modelType, model: text } = { ...saved, ...typed };
      const isTouched = Object.keys(typed).length > 0;
      return changeEvent(target, {
        description,
        model: isTouched ? modelOfText(modelType as EventModel["type"], text) : undefined,
      });
    },
  });
  const modelType = form.values.modelType as EventModel["type"];
  const { label, examples } = MODEL_FIELDS[modelType];

  function saveOnEnter(event: KeyboardEvent) {
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing)
      form.submit(event);
  }

  function chooseModel(type: string) {
    form.set("modelType", type);
    // A probability must not turn into a rate of the same number.
    form.set("model", type === saved.modelType ? saved.model : "");
  }

  return (
    <Form form={form}>
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <Textarea
          label="Description"
          flex={1}
          autosize
          minRows={1}
          maxRows={3}
          onKeyDown={saveOnEnter}
          {...form.field("description")}
        />
        {modelType === "house" && (
          <NativeSelect label={label} w={90} data={["true", "false"]} {...form.field("model")} />
        )}
        {node.kind === "event" && modelType !== "house" && (
          <>
            <NativeSelect
              label="Model"
              w={128}
              data={MODEL_OPTIONS}
              {...form.field("modelType")}
              onChange={(event) => chooseModel(event.currentTarget.value)}
            />
            <TextInput
              label={label}
              w={190}
              placeholder={examples}
              autoComplete="off"
              {...form.field("model")}
            />
          </>
        )}
        <div style={{ marginTop: 21, width: 152, flex: "none" }}>
          <SaveButtons form={form} />
        </div>
      </Group>
    </Form>
  );
}
