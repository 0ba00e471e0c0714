import { typedQuantity } from "@/api/client";
import type { EventModel } from "@/api/types";

type ModelType = EventModel["type"];

export const MODEL_FIELDS = {
  fixed: { label: "Probability", examples: "1e-3 or 0.1 %" },
  rate: { label: "Failure rate", examples: "1.2e-7/h or 120 FIT" },
  house: { label: "State", examples: "" },
} satisfies Record<ModelType, object>;

/** In full, so that saving it unchanged changes nothing. */
function exactly(value: number): string {
  return value !== 0 && value < 0.01 ? value.toExponential() : String(value);
}

export function textOfModel(model: EventModel | null | undefined): string {
  if (!model) return "";
  if (model.type === "house") return String(model.state);
  return model.type === "fixed" ? exactly(model.probability) : `${exactly(model.rate)}/h`;
}

/** An empty text is an event whose figure is not known yet. */
export function modelOfText(type: ModelType, text: string): EventModel | null {
  if (type === "house") return { type, state: text === "true" };
  if (!text.trim()) return null;
  return type === "fixed"
    ? { type, probability: typedQuantity(text) }
    : { type, rate: typedQuantity(text) };
}
