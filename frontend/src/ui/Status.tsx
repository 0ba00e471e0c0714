import type { ReactNode } from "react";
import classes from "./Status.module.css";

export type Tone = "good" | "busy" | "caution" | "bad" | "neutral";

export function Status({ tone, children }: { tone: Tone; children: ReactNode }) {
  return (
    <span className={classes.status} data-tone={tone}>
      {children}
    </span>
  );
}
