import { MultiSelect, Select } from "@mantine/core";
import { useMemo } from "react";
import { listOfText, textOfList } from "./lists";
import type { TextForm } from "./useForm";

export interface Option {
  value: string;
  label: string;
}

interface Props {
  form: TextForm;
  name: string;
  label: string;
  description?: string;
  placeholder?: string;
  required?: boolean;
  options: Option[];
}

/** A chosen value that is no longer offered stays in view, as it is still sent. */
function useOffered(options: Option[], chosen: string) {
  return useMemo(() => {
    const known = new Set(options.map(({ value }) => value));
    const gone = listOfText(chosen).filter((value) => !known.has(value));
    return [...gone.map((value) => ({ value, label: `${value} (gone)` })), ...options];
  }, [options, chosen]);
}

export function OneChoice({ form, name, options, ...input }: Props) {
  const { value, error } = form.field(name);
  return (
    <Select
      {...input}
      data={useOffered(options, textOfList(value ? [value] : []))}
      value={value || null}
      error={error}
      allowDeselect={false}
      clearable={!input.required}
      onFocus={(event) => event.currentTarget.select()}
      onChange={(chosen) => form.set(name, chosen ?? "")}
    />
  );
}

export function ManyChoices({ form, name, options, required, ...input }: Props) {
  const { value = "[]", error } = form.field(name);
  return (
    <MultiSelect
      {...input}
      withAsterisk={required}
      hidePickedOptions
      data={useOffered(options, value)}
      value={listOfText(value)}
      error={error}
      onChange={(chosen) => form.set(name, textOfList(chosen))}
    />
  );
}
