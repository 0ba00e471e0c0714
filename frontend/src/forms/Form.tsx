import { Stack } from "@mantine/core";
import type { ReactNode, SyntheticEvent } from "react";
import { Notice } from "@/ui/Notice";

export interface FormState {
  submit: (event: SyntheticEvent) => void;
  isPending: boolean;
  /** The error that belongs to no field. */
  error: string | undefined;
}

export function Form({ form, children }: { form: FormState; children: ReactNode }) {
  return (
    <form onSubmit={form.submit}>
      <Stack gap="sm">
        <Notice tone="bad">{form.error}</Notice>
        {children}
      </Stack>
    </form>
  );
}
