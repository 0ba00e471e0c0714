import { Textarea } from "@mantine/core";
import type { KeyboardEvent, ReactNode } from "react";
import { Form } from "@/forms/Form";
import { SaveButtons } from "@/forms/SaveButtons";
import type { TextForm } from "@/forms/useForm";
import classes from "./NodeDetails.module.css";

interface Props {
  form: TextForm;
  /** Stands in the row of the description. */
  choices: ReactNode;
  children?: ReactNode;
}

/** What the forms of gates and events share. */
export function NodeForm({ form, choices, children }: Props) {
  function saveOnEnter(event: KeyboardEvent) {
    if (event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing)
      form.submit(event);
  }

  return (
    <Form form={form}>
      <div className={classes.form}>
        <div className={classes.row}>
          <Textarea
            label="Description"
            autosize
            minRows={1}
            maxRows={3}
            onKeyDown={saveOnEnter}
            {...form.field("description")}
          />
          {choices}
        </div>
        {children}
        <div className={classes.save}>
          <SaveButtons form={form} />
        </div>
      </div>
    </Form>
  );
}
