import type { components } from "./schema";

type Schemas = components["schemas"];

export type BarChart = Schemas["BarChart"];
export type Change = Schemas["Change"];
export type ChangeEntry = Schemas["ChangeEntry"];
export type EventModel = NonNullable<Schemas["Event"]["model"]>;
export type EventRecord = Schemas["Event"];
export type FaultTree = Schemas["FaultTree"];
export type Figure = Schemas["Figure"];
export type Finding = Schemas["Finding"];
export type GateRecord = Schemas["Gate"];
export type Member = Schemas["Member"];
export type Presentation = Schemas["Presentation"];
export type Problem = Schemas["Problem"];
export type Project = Schemas["Project"];
export type Report = Schemas["Report"];
export type Role = Schemas["RoleEnum"];
export type Session = Schemas["Session"];
export type Standing = Schemas["Standing"];
export type StaticTreeResult = Schemas["StaticTreeResult"];
export type Structure = Schemas["Structure"];
export type Table = Schemas["Table"];
export type Token = Schemas["Token"];

/** What runs and reports share. */
export type Job = Pick<
  Schemas["RunSummary"],
  "id" | "status" | "stage" | "progress" | "error" | "cancel_requested" | "created_by"
>;
