import type { components } from "./schema";

type Schemas = components["schemas"];

export type Analysis = Schemas["Analysis"];
export type BarChart = Schemas["BarChart"];
export type Change = Schemas["Change"];
export type ChangeEntry = Schemas["ChangeEntry"];
export type Chart = Presentation["charts"][number];
export type CommonCauseGroup = Structure["common_cause_groups"][number];
export type Configuration = Structure["configurations"][number];
export type CutSetTree = Schemas["CutSetTree"];
export type EventModel = NonNullable<Schemas["Event"]["model"]>;
export type EventRecord = Schemas["Event"];
export type FaultTree = Schemas["FaultTree"];
export type Figure = Schemas["Figure"];
export type Finding = Schemas["Finding"];
export type FormField = Schemas["FormField"];
export type GateRecord = Schemas["Gate"];
export type Histogram = Schemas["Histogram"];
export type LineChart = Schemas["LineChart"];
export type Mark = Schemas["Mark"];
export type Member = Schemas["Member"];
export type Parameter = Structure["parameters"][number];
export type Presentation = Schemas["Presentation"];
export type Problem = Schemas["Problem"];
export type Project = Schemas["Project"];
export type Report = Schemas["Report"];
export type Role = Schemas["RoleEnum"];
export type Run = Schemas["Run"];
export type Session = Schemas["Session"];
export type SetResult = Schemas["SetResult"];
export type Standing = Schemas["Standing"];
export type StaticTreeResult = Schemas["StaticTreeResult"];
export type Structure = Schemas["Structure"];
export type StructureResult = Schemas["StructureResult"];
export type Substitution = Structure["substitutions"][number];
export type Table = Schemas["Table"];
export type Token = Schemas["Token"];
export type TornadoChart = Schemas["TornadoChart"];

/** What runs and reports share. */
export type Job = Pick<
  Schemas["RunSummary"],
  "id" | "status" | "stage" | "progress" | "error" | "cancel_requested" | "created_by"
>;
