import { NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { IconVariable } from "@tabler/icons-react";
import type { Parameter } from "@/api/types";
import type { TextForm } from "@/forms/useForm";
import { FormulaHelp } from "../figures/FormulaHelp";
import { MEASURES, textOfValue, type Measure } from "../figures/values";
import type { Collection } from "./collection";

const MEASURE_OPTIONS = Object.entries(MEASURES).map(([value, { title }]) => ({
  value,
  label: title,
}));

const valueOf = ({ value, measure = "number" }: Parameter) => textOfValue(value, measure);

function Fields({ form }: { form: TextForm }) {
  return (
    <SimpleGrid cols={2} spacing="xs">
      <NativeSelect label="Measure" data={MEASURE_OPTIONS} {...form.field("measure")} />
      <TextInput
        label="Value"
        required
        placeholder={MEASURES[form.values.measure as Measure].example}
        autoComplete="off"
        spellCheck={false}
        rightSection={<FormulaHelp />}
        {...form.field("value")}
      />
    </SimpleGrid>
  );
}

export const PARAMETERS: Collection<Parameter> = {
  route: "parameters",
  title: "Parameters",
  noun: "parameter",
  icon: IconVariable,
  lead: "Named values for the formulas of events. A distribution here is drawn once a trial for all that use it.",
  loss: "Only a parameter that no formula uses can be deleted.",
  itemsOf: (structure) => structure.parameters,
  columns: [{ title: "Measure", width: 130 }, { title: "Value" }],
  cellsOf: (parameter) => [MEASURES[parameter.measure ?? "number"].title, valueOf(parameter)],
  textsOf: (parameter) => ({
    measure: parameter?.measure ?? "rate",
    value: parameter ? valueOf(parameter) : "",
  }),
  // The value goes along with a new measure, so that its old unit is refused and not reread.
  bodyOf: ({ measure, value }, saved) => ({
    measure,
    value: saved && measure === saved.measure && value === valueOf(saved) ? saved.value : value,
  }),
  Fields,
};
