// The failure models of events, and the texts of their form.
import type { EventModel } from "@/api/types";
import { textOfValue, type Measure } from "./values";

export type FailureModel = Exclude<EventModel, { type: "house" }>;

interface Field {
  label: string;
  measure: Measure;
  /** What an empty field stands for. A field without it is required. */
  blank?: number | string;
  help?: string;
}

const FIELDS = {
  probability: { label: "Probability", measure: "probability" },
  frequency: { label: "Frequency", measure: "rate", blank: 0, help: "How often the event begins" },
  rate: { label: "Failure rate", measure: "rate" },
  scale: { label: "Characteristic life", measure: "duration" },
  shape: {
    label: "Shape",
    measure: "number",
    help: "Above 1 for wear, below 1 for early failures",
  },
  location: { label: "Failure-free time", measure: "duration", blank: 0 },
  interval: { label: "Test interval", measure: "duration" },
  first_test: {
    label: "First test at",
    measure: "duration",
    blank: 0,
    help: "Staggers the tests of redundant channels",
  },
  repair_time: { label: "Mean repair time", measure: "duration", blank: "None" },
  repair_rate: {
    label: "Repair rate",
    measure: "rate",
    blank: "None",
    help: "In place of the mean repair time",
  },
  initial_probability: { label: "Failed at the start", measure: "probability", blank: 0 },
  coverage: {
    label: "Test coverage",
    measure: "probability",
    blank: 1,
    help: "The share of the failure rate that tests reveal",
  },
  overhaul_interval: {
    label: "Overhaul interval",
    measure: "duration",
    blank: "Never",
    help: "An overhaul reveals what tests do not",
  },
} satisfies Record<string, Field>;

type FieldName = keyof typeof FIELDS;
type Values = Partial<Record<FieldName, number | string | null>>;

export const MODELS: Record<FailureModel["type"], { title: string; fields: FieldName[] }> = {
  fixed: { title: "Fixed", fields: ["probability", "frequency"] },
  rate: { title: "Constant rate", fields: ["rate"] },
  weibull: { title: "Weibull", fields: ["scale", "shape", "location"] },
  monitored: {
    title: "Monitored",
    fields: ["rate", "repair_time", "repair_rate", "initial_probability"],
  },
  tested: {
    title: "Tested",
    fields: [
      "rate",
      "interval",
      "first_test",
      "repair_time",
      "repair_rate",
      "coverage",
      "overhaul_interval",
    ],
  },
  formula: { title: "Formula of time", fields: ["probability"] },
};

/** None for the empty type, which stands for no model. */
export function fieldsOf(type: string): (Field & { name: FieldName })[] {
  const names = type ? MODELS[type as FailureModel["type"]].fields : [];
  return names.map((name) => ({ name, ...FIELDS[name] }));
}

function textOf(model: FailureModel | null | undefined, name: FieldName): string {
  const { measure, blank }: Field = FIELDS[name];
  const value = (model as Values | null | undefined)?.[name];
  return value == null || value === blank ? "" : textOfValue(value, measure);
}

/** The texts of the fields of all models. Their names start with `at`, the field of the record. */
export function textsOfModel(at: string, model: FailureModel | null | undefined) {
  const names = Object.keys(FIELDS) as FieldName[];
  return Object.fromEntries([
    [`${at}.kind`, model?.type ?? ""],
    ...names.map((name) => [`${at}.${name}`, textOf(model, name)]),
  ]) as Record<string, string>;
}

/** The model to send. A field that reads as it was saved keeps its very value. */
export function modelOfTexts(
  at: string,
  texts: Record<string, string | undefined>,
  saved: FailureModel | null | undefined,
): FailureModel | null {
  const type = texts[`${at}.kind`];
  if (!type) return null;
  const values = fieldsOf(type).flatMap(({ name }) => {
    const text = texts[`${at}.${name}`]?.trim();
    if (!text) return [];
    return [[name, text === textOf(saved, name) ? (saved as Values)[name] : text]];
  });
  return { type, ...Object.fromEntries(values) } as FailureModel;
}

/** What is set in a model, for those who only read it. */
export function factsOfModel(model: FailureModel) {
  return fieldsOf(model.type)
    .map(({ name, label }) => ({ label, text: textOf(model, name) }))
    .filter(({ text }) => text);
}
