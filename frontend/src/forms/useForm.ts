import { useMutation } from "@tanstack/react-query";
import { useState, type ChangeEvent, type SyntheticEvent } from "react";
import { SHOWS_OWN_ERROR } from "@/api/cache";
import { errorsByField } from "@/api/errors";

export type Texts<Field extends string> = Record<Field, string>;

/**
 * Text fields that the server validates. A refusal appears at its field, and what was typed stays.
 * A field that nobody has typed in follows `initial`.
 */
export function useForm<Field extends string>(
  initial: Texts<Field>,
  send: (values: Texts<Field>, typed: Partial<Texts<Field>>) => Promise<unknown>,
) {
  const [typed, setTyped] = useState<Partial<Texts<Field>>>({});
  const values = { ...initial, ...typed };
  const fields = Object.keys(initial) as Field[];
  const mutation = useMutation({
    meta: SHOWS_OWN_ERROR,
    mutationFn: (sent: typeof typed) => send({ ...initial, ...sent }, sent),
    // More may have been typed while the request was under way.
    onSuccess: (_answer, sent) => setTyped((latest) => (latest === sent ? {} : latest)),
  });
  const errors = errorsByField(mutation.error, fields);
  const set = (field: Field, text: string) =>
    setTyped((earlier) => ({ ...earlier, [field]: text }));

  return {
    values,
    set,
    error: errors.general,
    failure: mutation.error,
    isPending: mutation.isPending,
    isSent: mutation.isSuccess,
    isDirty: fields.some((field) => values[field] !== initial[field]),
    field: (name: Field) => ({
      name,
      value: values[name],
      error: errors[name],
      onChange: (event: ChangeEvent<{ value: string }>) => set(name, event.currentTarget.value),
    }),
    submit(event: SyntheticEvent) {
      event.preventDefault();
      if (!mutation.isPending) mutation.mutate(typed);
    },
    discard() {
      setTyped({});
      mutation.reset();
    },
  };
}

/** A form whose fields are known only when it is shown. */
export type TextForm = ReturnType<typeof useForm<string>>;
