import { useInfiniteQuery } from "@tanstack/react-query";
import { api, unwrap } from "@/api/client";
import { pageByPage } from "@/api/pages";
import type { ChangeEntry } from "@/api/types";
import { useProject } from "@/projects/project";
import { Loaded } from "@/ui/Loaded";
import { MorePages } from "@/ui/MorePages";
import { differencesOf, type Names } from "./differences";
import classes from "./History.module.css";

const VERBS = { create: "Added", update: "Changed", delete: "Deleted" };

export function ChangeEntries({ revision }: { revision: number }) {
  const path = { project_id: useProject().id, revision };
  const entries = useInfiniteQuery({
    ...pageByPage,
    // Outside the project's key, as a change is never altered and so needs no refreshing.
    queryKey: ["change-entries", path],
    staleTime: Infinity,
    queryFn: ({ pageParam: page }) =>
      unwrap(
        api.GET("/api/v1/projects/{project_id}/changes/{revision}/entries/", {
          params: { path, query: { page } },
        }),
      ),
  });
  return (
    <Loaded query={entries}>
      {({ pages }) => (
        <>
          <table className={classes.entries} aria-label={`Revision ${revision}`}>
            <thead>
              <tr>
                <th>Object</th>
                <th>Field</th>
                <th>Before</th>
                <th>After</th>
              </tr>
            </thead>
            <Entries entries={pages.flatMap((page) => page.results)} />
          </table>
          <MorePages query={entries} label="Show more objects" />
        </>
      )}
    </Loaded>
  );
}

function Entries({ entries }: { entries: ChangeEntry[] }) {
  const names = new Map(entries.map((entry) => [entry.object_id, entry.object_name]));
  return entries.map((entry) => <Entry key={entry.object_id} entry={entry} names={names} />);
}

function Entry({ entry, names }: { entry: ChangeEntry; names: Names }) {
  const differences = differencesOf(entry, names);
  return (
    <tbody>
      {differences.map(({ field, before, after }, index) => (
        <tr key={field}>
          {index === 0 && (
            <th scope="rowgroup" rowSpan={differences.length}>
              {VERBS[entry.action]} {entry.object_type.replaceAll("-", " ")}{" "}
              <b>{entry.object_name}</b>
            </th>
          )}
          <td>{field}</td>
          <td>{before && <del>{before}</del>}</td>
          <td>{after && <ins>{after}</ins>}</td>
        </tr>
      ))}
    </tbody>
  );
}
