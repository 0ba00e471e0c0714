import { useQuery } from "@tanstack/react-query";
import { Navigate, useNavigate, useParams } from "react-router";
import type { Additions } from "@/analyses/additions";
import { AnalysisList } from "@/analyses/AnalysisList";
import { AnalysisView } from "@/analyses/AnalysisView";
import { analysesQuery } from "@/analyses/runs";
import { useProject } from "@/projects/project";
import { Loaded } from "@/ui/Loaded";
import { usePageTitle } from "@/ui/Page";
import classes from "@/ui/SideList.module.css";
import { treePath, useTreeFrame } from "../treeFrame";
import { CutSetPager } from "./CutSetPager";
import { cutSetChoice } from "./cutSets";
import { CutSetTree } from "./CutSetTree";
import { inReadingOrder } from "./order";

export function AnalysesPage() {
  const projectId = useProject().id;
  const { tree } = useTreeFrame().structure;
  const { kind } = useParams();
  const navigate = useNavigate();
  const query = useQuery(analysesQuery(projectId, tree.id));
  const analysis = query.data?.analyses.find((offered) => offered.kind === kind);
  usePageTitle(`${analysis?.title ?? "Analyses"} · ${tree.name}`);

  const path = treePath(projectId, tree.id);
  const additions: Record<string, Additions> = {
    "cut-sets": {
      Controls: CutSetPager,
      rowChoice: cutSetChoice((cutSet) => void navigate(path, { state: { cutSet } })),
    },
    structure: { Drawing: CutSetTree },
  };

  return (
    <Loaded query={query}>
      {({ analyses }) =>
        analysis ? (
          <div className={classes.beside}>
            <AnalysisList analyses={inReadingOrder(analyses)} path={`${path}/analyses`} />
            <AnalysisView
              key={analysis.kind}
              subject={tree.id}
              analysis={analysis}
              additions={additions[analysis.kind] ?? {}}
            />
          </div>
        ) : (
          <Navigate to={`${path}/analyses/${analyses[0]!.kind}`} replace />
        )
      }
    </Loaded>
  );
}
