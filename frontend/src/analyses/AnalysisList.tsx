import { Loader } from "@mantine/core";
import { NavLink } from "react-router";
import type { Analysis } from "@/api/types";
import { isUnderWay } from "@/jobs/job";
import classes from "@/ui/SideList.module.css";

export function AnalysisList({ analyses, path }: { analyses: Analysis[]; path: string }) {
  return (
    <nav aria-label="Analyses" className={classes.list}>
      {analyses.map(({ kind, title, summary, latest }) => (
        <NavLink key={kind} to={`${path}/${kind}`} title={summary}>
          {title}
          {isUnderWay(latest) && <Loader size={12} aria-hidden />}
        </NavLink>
      ))}
    </nav>
  );
}
