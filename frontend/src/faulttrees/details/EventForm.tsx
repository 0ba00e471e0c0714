import { NativeSelect } from "@mantine/core";
import { useRecordForm } from "@/forms/useRecordForm";
import { useProject } from "@/projects/project";
import { EVENT_TYPES } from "../canvas/symbols";
import { ModelChoice, ModelFields } from "../figures/ModelFields";
import { modelOfTexts, textsOfModel } from "../figures/models";
import type { TreeEvent } from "../model/graph";
import { changeEvent } from "../records";
import { NodeForm } from "./NodeForm";

export function EventForm({ event }: { event: TreeEvent }) {
  const projectId = useProject().id;
  const failureModel = event.model?.type === "house" ? null : event.model;
  const saved = {
    description: event.description ?? "",
    type: event.type ?? "basic",
    state: String(event.model?.type === "house" && event.model.state),
    ...textsOfModel("model", failureModel),
  };
  const form = useRecordForm<string>({
    projectId,
    version: event.version,
    saved,
    save({ description, ...typed }, version) {
      const texts = { ...saved, ...typed };
      const model =
        texts.type === "house"
          ? ({ type: "house", state: texts.state === "true" } as const)
          : modelOfTexts("model", texts, failureModel);
      const isTouched = Object.keys(typed).length > 0;
      return changeEvent(
        { projectId, id: event.id, version },
        { description, ...(isTouched && { type: texts.type, model }) },
      );
    },
  });
  const isHouse = form.values.type === "house";
  const choices = (
    <>
      <NativeSelect label="Symbol" data={EVENT_TYPES} {...form.field("type")} />
      {isHouse ? (
        <NativeSelect label="State" data={["true", "false"]} {...form.field("state")} />
      ) : (
        <ModelChoice form={form} at="model" label="Model" none="No figure yet" />
      )}
    </>
  );
  return (
    <NodeForm form={form} choices={choices}>
      {!isHouse && <ModelFields form={form} at="model" />}
    </NodeForm>
  );
}
