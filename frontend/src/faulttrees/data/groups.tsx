import { NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { IconCirclesRelation } from "@tabler/icons-react";
import type { CommonCauseGroup } from "@/api/types";
import { ManyChoices } from "@/forms/Choices";
import { listOfText, textOfList } from "@/forms/lists";
import type { TextForm } from "@/forms/useForm";
import { ModelChoice, ModelFields } from "../figures/ModelFields";
import { factsOfModel, modelOfTexts, textsOfModel } from "../figures/models";
import { textOfValue } from "../figures/values";
import type { Collection } from "./collection";
import { useEventOptions } from "./events";

const GROUP_MODELS = {
  beta: { title: "Beta factor", factors: "β alone, such as 0.1 or 5 %" },
  mgl: { title: "Multiple Greek letters", factors: "β; γ; δ and on, such as 0.1; 0.3" },
  alpha: { title: "Alpha factors", factors: "α1; α2 and on, such as 0.95; 0.05" },
  phi: { title: "Phi factors", factors: "φ1; φ2 and on, such as 0.9; 0.1" },
};
const MODEL_OPTIONS = Object.entries(GROUP_MODELS).map(([value, { title }]) => ({
  value,
  label: title,
}));
const SPLITS = [
  { value: "probability", label: "The probability" },
  { value: "rate", label: "The failure rate" },
];
const UNEQUAL_RULES = [
  { value: "maximum", label: "The maximum" },
  { value: "mean", label: "The mean" },
  { value: "minimum", label: "The minimum" },
];

// A comma would not do: it is a decimal sign, and parts the arguments of a formula.
const factorsOf = ({ factors }: CommonCauseGroup) =>
  factors.map((factor) => textOfValue(factor, "probability")).join("; ");

function basisOf({ total, unequal, split }: CommonCauseGroup): string {
  if (!total) return `The members' own ${split}; the ${unequal} if they differ`;
  const facts = factsOfModel(total).map(({ label, text }) => `${label.toLowerCase()} ${text}`);
  return `The ${split} of one model: ${facts.join(", ")}`;
}

function Fields({ form }: { form: TextForm }) {
  return (
    <>
      <ManyChoices
        form={form}
        name="members"
        label="Members"
        required
        options={useEventOptions()}
      />
      <SimpleGrid cols={2} spacing="xs" verticalSpacing="sm">
        <NativeSelect label="Model" data={MODEL_OPTIONS} {...form.field("model")} />
        <TextInput
          label="Factors"
          required
          placeholder={GROUP_MODELS[form.values.model as CommonCauseGroup["model"]].factors}
          autoComplete="off"
          {...form.field("factors")}
        />
        <NativeSelect label="The factors divide" data={SPLITS} {...form.field("split")} />
        <ModelChoice form={form} at="total" label="Figure of the members" none="Each its own" />
        {!form.values["total.kind"] && (
          <NativeSelect
            label="If they differ, share"
            data={UNEQUAL_RULES}
            {...form.field("unequal")}
          />
        )}
      </SimpleGrid>
      <ModelFields form={form} at="total" />
    </>
  );
}

export const GROUPS: Collection<CommonCauseGroup> = {
  route: "common-cause-groups",
  title: "Common-cause groups",
  noun: "group",
  icon: IconCirclesRelation,
  lead: "Events that can fail together from one cause. Results write [A] for A alone, and [A B] for both at once.",
  loss: "Its members are then taken to fail independently, each by its own figure.",
  itemsOf: (structure) => structure.common_cause_groups,
  columns: [
    { title: "Members" },
    { title: "Model", width: 170 },
    { title: "Factors", width: 130 },
    { title: "They divide" },
  ],
  cellsOf: (group, nameOf) => [
    group.members.map(nameOf).join(", "),
    GROUP_MODELS[group.model].title,
    factorsOf(group),
    basisOf(group),
  ],
  textsOf: (group) => ({
    members: textOfList(group?.members ?? []),
    model: group?.model ?? "beta",
    factors: group ? factorsOf(group) : "",
    split: group?.split ?? "probability",
    unequal: group?.unequal ?? "maximum",
    ...textsOfModel("total", group?.total),
  }),
  bodyOf: (texts, saved) => ({
    members: listOfText(texts.members!),
    model: texts.model,
    factors: texts.factors!.split(";").map((factor) => factor.trim()),
    split: texts.split,
    unequal: texts.unequal,
    total: modelOfTexts("total", texts, saved?.total),
  }),
  Fields,
};
