import { Link, Outlet, useParams } from "react-router";
import { AccountMenu } from "@/accounts/AccountMenu";
import { useSessionQuery } from "@/accounts/session";
import { SignInPage } from "@/accounts/SignInPage";
import { ImportProvider } from "@/imports/ImportProvider";
import { Loaded } from "@/ui/Loaded";
import logo from "./logo.svg";
import { ProjectNavigation } from "./ProjectNavigation";
import classes from "./Shell.module.css";

/** Sign-in takes the place of the page asked for, so the address stays and leads back to it. */
export function Shell() {
  return (
    <Loaded query={useSessionQuery()}>
      {(session) => (session.username ? <Workspace /> : <SignInPage session={session} />)}
    </Loaded>
  );
}

function Workspace() {
  const { projectId } = useParams();
  return (
    <div className={classes.shell}>
      <a href="#content" className={classes.skip}>
        Skip to the content
      </a>
      <header className={classes.bar}>
        <Link to="/" className={classes.brand} aria-label="Topevent: all projects">
          <img src={logo} alt="" width={22} height={22} />
          Topevent
        </Link>
        {projectId && <ProjectNavigation projectId={projectId} />}
        <AccountMenu />
      </header>
      <main id="content" tabIndex={-1} className={classes.content}>
        <ImportProvider>
          <Outlet />
        </ImportProvider>
      </main>
    </div>
  );
}
