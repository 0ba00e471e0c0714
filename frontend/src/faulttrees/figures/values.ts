import type { Parameter } from "@/api/types";
import { formatExactly } from "@/numbers/format";

export type Measure = NonNullable<Parameter["measure"]>;

export const MEASURES: Record<Measure, { title: string; unit: string; example: string }> = {
  rate: { title: "Rate", unit: "/h", example: "1.2e-7/h or 120 FIT" },
  probability: { title: "Probability", unit: "", example: "1e-3 or 0.1 %" },
  duration: { title: "Duration", unit: " h", example: "8 h or 6 months" },
  number: { title: "Number", unit: "", example: "1.5" },
};

/** A formula as it was typed, or a number with all its digits and its unit. */
export function textOfValue(value: number | string, measure: Measure): string {
  return typeof value === "string" ? value : formatExactly(value) + MEASURES[measure].unit;
}
