import type { ComponentType } from "react";
import type { Analysis, Run } from "@/api/types";
import type { RowChoice } from "@/presentation/ResultTable";
import type { Settings } from "./settings";

export interface ControlsProps {
  analysis: Analysis;
  /** Set while the result is current. */
  run: Run | undefined;
  start: (settings: Settings) => void;
}

/** What a kind adds to the page that all kinds share. */
export interface Additions {
  /** Beside the heading of the result. */
  Controls?: ComponentType<ControlsProps>;
  /** Below the result. */
  Drawing?: ComponentType<{ run: Run; isOutdated: boolean }>;
  /** What choosing a row does, by the id of the table. */
  rowChoice?: (run: Run, table: string) => RowChoice | undefined;
}
