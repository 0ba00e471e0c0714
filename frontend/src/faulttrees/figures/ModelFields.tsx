import { NativeSelect, TextInput } from "@mantine/core";
import type { TextForm } from "@/forms/useForm";
import classes from "./Figures.module.css";
import { FormulaHelp } from "./FormulaHelp";
import { fieldsOf, MODELS } from "./models";
import { MEASURES, textOfValue } from "./values";

interface Props {
  form: TextForm;
  /** The field of the record that holds the model. */
  at: string;
}

const MODEL_OPTIONS = Object.entries(MODELS).map(([value, { title }]) => ({ value, label: title }));

/** `none` says what having no model means here. */
export function ModelChoice({ form, at, label, none }: Props & { label: string; none: string }) {
  const options = [{ value: "", label: none }, ...MODEL_OPTIONS];
  return <NativeSelect label={label} data={options} {...form.field(`${at}.kind`)} />;
}

export function ModelFields({ form, at }: Props) {
  const type = form.values[`${at}.kind`]!;
  if (!type) return null;
  return (
    <div className={classes.fields}>
      {fieldsOf(type).map(({ name, label, measure, blank, help }, index) => (
        <TextInput
          key={name}
          label={label}
          title={help}
          placeholder={
            type === "formula"
              ? "exponential(120 FIT, time)"
              : blank === undefined
                ? MEASURES[measure].example
                : textOfValue(blank, measure)
          }
          autoComplete="off"
          spellCheck={false}
          rightSection={index === 0 && <FormulaHelp />}
          {...form.field(`${at}.${name}`)}
        />
      ))}
    </div>
  );
}
