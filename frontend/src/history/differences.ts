import type { ChangeEntry } from "@/api/types";

const isBlank = (value: unknown) =>
  value == null || value === "" || (Array.isArray(value) && value.length === 0);

/** Numbers are written in full: rounding could make before and after look the same. */
export function describeValue(value: unknown): string {
  if (isBlank(value)) return "";
  if (Array.isArray(value)) return value.map(describeValue).join("; ");
  if (typeof value !== "object") return String(value);
  return Object.entries(value as object)
    .map(([name, inner]) => `${name}: ${describeValue(inner)}`)
    .join(", ");
}

/** The fields that an entry changed, with their values before and after. */
export function differencesOf({ before, after }: Pick<ChangeEntry, "before" | "after">) {
  return Object.keys({ ...before, ...after })
    .map((field) => ({
      field: field.replaceAll("_", " "),
      before: describeValue(before?.[field]),
      after: describeValue(after?.[field]),
    }))
    .filter((difference) => difference.before !== difference.after);
}
