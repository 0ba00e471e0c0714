import { IconAlertCircle, IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./Notice.module.css";

/** Shows nothing if it has no children. */
export function Notice({ tone, children }: { tone: "caution" | "bad"; children: ReactNode }) {
  if (!children) return null;
  return (
    <div className={classes.notice} data-tone={tone} role={tone === "bad" ? "alert" : "status"}>
      {tone === "bad" ? <IconAlertCircle /> : <IconAlertTriangle />}
      <div>{children}</div>
    </div>
  );
}
