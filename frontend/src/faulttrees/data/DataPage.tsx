import { Navigate, NavLink, useParams } from "react-router";
import { useProject } from "@/projects/project";
import classes from "@/ui/SideList.module.css";
import { treePath, useTreeFrame } from "../treeFrame";
import type { Collection, NamedRecord } from "./collection";
import { CollectionList } from "./CollectionList";
import { CONFIGURATIONS } from "./configurations";
import { GROUPS } from "./groups";
import { PARAMETERS } from "./parameters";
import { SUBSTITUTIONS } from "./substitutions";

const COLLECTIONS: Collection<NamedRecord>[] = [PARAMETERS, GROUPS, CONFIGURATIONS, SUBSTITUTIONS];

export function DataPage() {
  const { structure } = useTreeFrame();
  const path = treePath(useProject().id, structure.tree.id, "data");
  const wanted = useParams().collection;
  const shown = COLLECTIONS.find(({ route }) => route === wanted);
  if (!shown) return <Navigate to={`${path}/${PARAMETERS.route}`} replace />;
  return (
    <div className={classes.beside}>
      <nav aria-label="Model data" className={classes.list}>
        {COLLECTIONS.map((collection) => (
          <NavLink key={collection.route} to={`${path}/${collection.route}`}>
            {collection.title} <small>{collection.itemsOf(structure).length}</small>
          </NavLink>
        ))}
      </nav>
      <div style={{ flex: 1, minWidth: 0, overflowY: "auto" }}>
        <CollectionList key={shown.route} collection={shown} />
      </div>
    </div>
  );
}
