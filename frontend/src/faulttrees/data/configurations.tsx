import { NativeSelect, SimpleGrid, Text, TextInput } from "@mantine/core";
import { IconToggleLeft } from "@tabler/icons-react";
import type { Configuration } from "@/api/types";
import type { TextForm } from "@/forms/useForm";
import { formatExactly } from "@/numbers/format";
import { useTreeFrame } from "../treeFrame";
import type { Collection } from "./collection";
import { eventsOf } from "./events";
import { HouseTable } from "./HouseTable";

const STATE_PREFIX = "states.";
const STATES = [{ value: "", label: "As drawn" }, "true", "false"];

function Fields({ form }: { form: TextForm }) {
  const houses = eventsOf(useTreeFrame().structure, true);
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label="Alignment"
          description="Makes it a phase of the alignment so named."
          autoComplete="off"
          {...form.field("alignment")}
        />
        <TextInput
          label="Share of the mission time"
          description="Above 0, and 1 at most."
          required
          autoComplete="off"
          {...form.field("time_fraction")}
        />
      </SimpleGrid>
      <Text size="sm" c="dimmed">
        {houses.length > 0
          ? "The states of the house events:"
          : "The tree has no house event to set. Any event can be given that symbol in the drawing."}
      </Text>
      <SimpleGrid cols={3} spacing="xs" style={{ overflowWrap: "anywhere" }}>
        {houses.map(({ id, name }) => (
          <NativeSelect key={id} label={name} data={STATES} {...form.field(STATE_PREFIX + id)} />
        ))}
      </SimpleGrid>
    </>
  );
}

export const CONFIGURATIONS: Collection<Configuration> = {
  route: "configurations",
  title: "Configurations",
  noun: "configuration",
  icon: IconToggleLeft,
  lead: "Named settings of the house events. Any analysis can be run in one, and they can be compared.",
  loss: "Results that were run in it become out of date.",
  itemsOf: (structure) => structure.configurations,
  columns: [{ title: "Alignment" }, { title: "Share of the mission time", width: 200 }],
  cellsOf: ({ alignment, time_fraction = 1 }) => [alignment || "–", formatExactly(time_fraction)],
  textsOf: (configuration, structure) => ({
    alignment: configuration?.alignment ?? "",
    time_fraction: formatExactly(configuration?.time_fraction ?? 1),
    ...Object.fromEntries(
      eventsOf(structure, true).map(({ id }) => [
        STATE_PREFIX + id,
        String(configuration?.states?.[id] ?? ""),
      ]),
    ),
  }),
  bodyOf: (texts) => ({
    alignment: texts.alignment,
    time_fraction: texts.time_fraction,
    states: Object.fromEntries(
      Object.entries(texts)
        .filter(([field, text]) => field.startsWith(STATE_PREFIX) && text)
        .map(([field, text]) => [field.slice(STATE_PREFIX.length), text === "true"]),
    ),
  }),
  Fields,
  Overview: HouseTable,
};
