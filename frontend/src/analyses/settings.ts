// Between the settings of a run and the texts of its form.
import type { FormField, Run } from "@/api/types";
import { listOfText, textOfList } from "@/forms/lists";
import { formatExactly } from "@/numbers/format";

export type Settings = Run["settings"];

export function textOf(field: FormField, value: unknown): string {
  if (field.type === "choices") return textOfList(Array.isArray(value) ? value : []);
  return typeof value === "number" ? formatExactly(value) : String(value ?? "");
}

export function textsOf(fields: FormField[], settings: Settings): Record<string, string> {
  return Object.fromEntries(
    fields.map((field) => [
      field.name,
      textOf(field, field.name in settings ? settings[field.name] : field.default),
    ]),
  );
}

function valueOf({ type }: FormField, text: string) {
  if (type === "boolean") return text === "true";
  // A number goes as it was typed, since it may have a unit.
  return type === "choices" ? listOfText(text) : text;
}

/** Only what differs from the defaults, so that the rest follows the model when that changes. */
export function settingsOf(fields: FormField[], texts: Record<string, string>): Settings {
  return Object.fromEntries(
    fields.flatMap((field) => {
      const typed = texts[field.name] ?? "";
      const text = field.type === "choice" ? typed : typed.trim();
      const isDefault = text === "" || text === textOf(field, field.default);
      return isDefault ? [] : [[field.name, valueOf(field, text)]];
    }),
  );
}

/** Whether the form, as it stands, asks for what the run was asked. */
export function matches(fields: FormField[], texts: Record<string, string>, settings: Settings) {
  const [asked, ran] = [texts, textsOf(fields, settings)].map((each) =>
    JSON.stringify(settingsOf(fields, each)),
  );
  const names = new Set(fields.map(({ name }) => name));
  return asked === ran && Object.keys(settings).every((name) => names.has(name));
}
