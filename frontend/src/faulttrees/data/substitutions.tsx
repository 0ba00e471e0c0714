import { TextInput } from "@mantine/core";
import { IconReplace } from "@tabler/icons-react";
import type { Substitution } from "@/api/types";
import { ManyChoices, OneChoice } from "@/forms/Choices";
import { listOfText, textOfList } from "@/forms/lists";
import type { TextForm } from "@/forms/useForm";
import type { Collection } from "./collection";
import { useEventOptions } from "./events";

function effectOf({ source = [], target }: Substitution, nameOf: (id: string) => string): string {
  const removed = source.map(nameOf).join(", ");
  if (typeof target === "boolean") return target ? `Remove ${removed}` : "This cannot happen";
  return removed ? `Replace ${removed} with ${nameOf(target)}` : `${nameOf(target)} must occur too`;
}

function Fields({ form }: { form: TextForm }) {
  const events = { form, options: useEventOptions() };
  const hasSource = listOfText(form.values.source!).length > 0;
  return (
    <>
      <ManyChoices
        {...events}
        name="hypothesis"
        label="Hypothesis"
        description="The rule applies where these events occur."
        required
      />
      <TextInput
        label="At least"
        description="How many of them must occur."
        placeholder="All"
        inputMode="numeric"
        autoComplete="off"
        {...form.field("at_least")}
      />
      <ManyChoices
        {...events}
        name="source"
        label="Source"
        description="Events to take out of such a cut set. With none, the rule is an exact condition on the top event."
      />
      <OneChoice
        {...events}
        name="target"
        label="Target"
        description={
          hasSource ? "The event that takes their place." : "The event that must occur too."
        }
        placeholder={
          hasSource ? "None: only remove the source" : "None: the hypothesis cannot happen"
        }
      />
    </>
  );
}

export const SUBSTITUTIONS: Collection<Substitution> = {
  route: "substitutions",
  title: "Substitutions",
  noun: "substitution",
  icon: IconReplace,
  lead: "Rules that forbid a combination of events, or rewrite the cut sets that hold it.",
  loss: "The combinations that it forbids or rewrites then count as they are drawn.",
  itemsOf: (structure) => structure.substitutions,
  columns: [{ title: "If" }, { title: "Then" }],
  cellsOf: (rule, nameOf) => [
    `${rule.at_least ? `At least ${rule.at_least}` : "All"} of ${rule.hypothesis.map(nameOf).join(", ")}`,
    effectOf(rule, nameOf),
  ],
  textsOf: (rule) => ({
    hypothesis: textOfList(rule?.hypothesis ?? []),
    at_least: String(rule?.at_least ?? ""),
    source: textOfList(rule?.source ?? []),
    target: typeof rule?.target === "string" ? rule.target : "",
  }),
  bodyOf(texts) {
    const source = listOfText(texts.source!);
    return {
      hypothesis: listOfText(texts.hypothesis!),
      at_least: texts.at_least!.trim() || null,
      source,
      target: texts.target || source.length > 0,
    };
  },
  Fields,
};
