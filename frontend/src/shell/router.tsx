import { createBrowserRouter } from "react-router";
import { SetupPage } from "@/accounts/SetupPage";
import { TreeListPage } from "@/faulttrees/list/TreeListPage";
import { TreeRoot } from "@/faulttrees/TreeRoot";
import { HistoryPage } from "@/history/HistoryPage";
import { MembersPage } from "@/members/MembersPage";
import { ProjectListPage } from "@/projects/ProjectListPage";
import { ProjectRoot } from "@/projects/ProjectRoot";
import { SettingsPage } from "@/projects/SettingsPage";
import { ReportsPage } from "@/reports/ReportsPage";
import { TokensPage } from "@/tokens/TokensPage";
import { Loading } from "@/ui/Loaded";
import { CrashPage, NotFoundPage } from "./ErrorPages";
import { Shell } from "./Shell";

const projectPages = [
  { index: true, Component: TreeListPage },
  {
    path: "trees/:treeId",
    Component: TreeRoot,
    children: [
      {
        index: true,
        lazy: async () => ({ Component: (await import("@/faulttrees/TreePage")).TreePage }),
      },
      {
        path: "analyses/:kind?",
        lazy: async () => ({
          Component: (await import("@/faulttrees/analyses/AnalysesPage")).AnalysesPage,
        }),
      },
      {
        path: "data/:collection?",
        lazy: async () => ({ Component: (await import("@/faulttrees/data/DataPage")).DataPage }),
      },
    ],
  },
  { path: "reports", Component: ReportsPage },
  { path: "history", Component: HistoryPage },
  { path: "members", Component: MembersPage },
  { path: "settings", Component: SettingsPage },
];

export const router = createBrowserRouter([
  {
    ErrorBoundary: CrashPage,
    HydrateFallback: Loading,
    children: [
      { path: "setup", Component: SetupPage },
      {
        Component: Shell,
        children: [
          { index: true, Component: ProjectListPage },
          { path: "tokens", Component: TokensPage },
          { path: "projects/:projectId", Component: ProjectRoot, children: projectPages },
          { path: "*", Component: NotFoundPage },
        ],
      },
    ],
  },
]);
