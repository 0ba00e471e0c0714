import type { ChangeEntry } from "@/api/types";

/** The names of objects by their ids, as far as they are known. */
export type Names = ReadonlyMap<string, string>;

/** Numbers are written in full: rounding could make before and after look the same. */
function describe(value: unknown, names: Names): string {
  if (value == null) return "";
  if (Array.isArray(value)) return value.map((item) => describe(item, names)).join("; ");
  if (typeof value !== "object") return names.get(String(value)) ?? String(value);
  return Object.entries(value)
    .map(([field, inner]) => `${field}: ${describe(inner, names)}`)
    .join(", ");
}

/** The fields that an entry changed, with their values before and after. */
export function differencesOf({ before, after }: ChangeEntry, names: Names) {
  return Object.keys({ ...before, ...after })
    .map((field) => ({
      field: field.replaceAll("_", " "),
      before: describe(before?.[field], names),
      after: describe(after?.[field], names),
    }))
    .filter((difference) => difference.before !== difference.after);
}
