import { NativeSelect, TextInput } from "@mantine/core";
import { typedQuantity } from "@/api/client";
import { useRecordForm } from "@/forms/useRecordForm";
import { useProject } from "@/projects/project";
import { GATE_TYPES } from "../canvas/symbols";
import type { Gate } from "../model/graph";
import { changeGate } from "../records";
import { NodeForm } from "./NodeForm";

const VOTE_LABELS = { at_least: "At least", at_most: "At most" };
type Vote = keyof typeof VOTE_LABELS;
const VOTES: Record<string, Vote[]> = {
  atleast: ["at_least"],
  cardinality: ["at_least", "at_most"],
};

export function GateForm({ gate }: { gate: Gate }) {
  const projectId = useProject().id;
  const saved = {
    description: gate.description ?? "",
    type: gate.type,
    at_least: String(gate.at_least ?? ""),
    at_most: String(gate.at_most ?? ""),
  };
  const form = useRecordForm<string>({
    projectId,
    version: gate.version,
    saved,
    save({ description, ...typed }, version) {
      const logic = { ...saved, ...typed };
      const vote = (name: Vote) =>
        VOTES[logic.type]?.includes(name) ? typedQuantity(logic[name]) : null;
      return changeGate(
        { projectId, id: gate.id, version },
        { description, type: logic.type, at_least: vote("at_least"), at_most: vote("at_most") },
      );
    },
  });
  const choices = (
    <>
      <NativeSelect label="Type" data={GATE_TYPES} {...form.field("type")} />
      {VOTES[form.values.type!]?.map((name) => (
        <TextInput
          key={name}
          label={`${VOTE_LABELS[name]} (of ${gate.inputs?.length ?? 0})`}
          required
          withAsterisk={false}
          inputMode="numeric"
          autoComplete="off"
          maw={110}
          {...form.field(name)}
        />
      ))}
    </>
  );
  return <NodeForm form={form} choices={choices} />;
}
