import type { Icon } from "@tabler/icons-react";
import type { ComponentType, ReactNode } from "react";
import type { Structure } from "@/api/types";
import type { TextForm } from "@/forms/useForm";
import type { DataRoute } from "../records";

export interface NamedRecord {
  id: string;
  version: number;
  name: string;
  description?: string;
}

export type Texts = Record<string, string>;

/** One sort of model data: how its records are listed and edited. */
export interface Collection<Item extends NamedRecord> {
  route: DataRoute;
  title: string;
  noun: string;
  icon: Icon;
  lead: string;
  /** What deleting one does. */
  loss: string;
  itemsOf(structure: Structure): Item[];
  columns: { title: string; width?: number }[];
  /** `nameOf` takes the id of an event. */
  cellsOf(item: Item, nameOf: (id: string) => string): ReactNode[];
  /** The texts of its form besides name and description. With no item, those of a new one. */
  textsOf(item: Item | undefined, structure: Structure): Texts;
  bodyOf(texts: Texts, item: Item | undefined): object;
  Fields: ComponentType<{ form: TextForm }>;
  /** Shown below the list. */
  Overview?: ComponentType;
}
