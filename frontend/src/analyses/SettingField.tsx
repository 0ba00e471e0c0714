import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import type { FormField } from "@/api/types";
import { ManyChoices, OneChoice } from "@/forms/Choices";
import type { TextForm } from "@/forms/useForm";
import { textOf } from "./settings";

const MOST_OPTIONS_UNSEARCHED = 8;

export function SettingField({ field, form }: { field: FormField; form: TextForm }) {
  const { name, title, description, unit, required, options } = field;
  const wording = { label: unit ? `${title} (${unit})` : title, description };
  const choice = { ...wording, form, name, options, required };
  switch (field.type) {
    case "boolean":
      return (
        <Checkbox
          {...wording}
          error={form.field(name).error}
          checked={form.values[name] === "true"}
          onChange={(event) => form.set(name, String(event.currentTarget.checked))}
        />
      );
    case "choices":
      return <ManyChoices {...choice} />;
    case "choice":
      if (field.default === null)
        return <OneChoice {...choice} placeholder={required ? "Choose" : "None"} />;
      return options.length > MOST_OPTIONS_UNSEARCHED ? (
        <OneChoice {...choice} required />
      ) : (
        <NativeSelect {...wording} data={options} {...form.field(name)} />
      );
    default:
      return (
        <TextInput
          {...wording}
          required={required}
          placeholder={textOf(field, field.default)}
          autoComplete="off"
          {...form.field(name)}
        />
      );
  }
}
