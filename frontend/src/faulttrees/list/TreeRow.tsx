import { Skeleton, Text } from "@mantine/core";
import { useIntersection } from "@mantine/hooks";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { refreshProject } from "@/api/cache";
import type { FaultTree } from "@/api/types";
import { ConfirmButton } from "@/forms/ConfirmButton";
import { standingQuery, useSolve } from "@/jobs/standing";
import { stateOf } from "@/jobs/state";
import { StateBadge } from "@/jobs/StateBadge";
import { formatBounds, formatNumber } from "@/numbers/format";
import { canEdit, projectPath, useProject } from "@/projects/project";
import { IconButton } from "@/ui/IconButton";
import { ActionsCell, NameCell } from "@/ui/ListTable";
import { Status } from "@/ui/Status";
import { staticResultOf } from "../model/figures";
import { deleteTree } from "../records";
import { TreeSettings } from "../TreeSettings";

const SOLVABLE_STATES = ["unsolved", "outdated", "failed", "cancelled"];

export function TreeRow({ tree }: { tree: FaultTree }) {
  const project = useProject();
  // A project may hold hundreds of trees, and each result is a request of its own.
  const { ref, entry } = useIntersection();
  const { data: standing, isError } = useQuery({
    ...standingQuery(project.id, tree.id),
    enabled: entry?.isIntersecting ?? false,
  });
  const solving = useSolve(project.id, tree.id);
  const state = standing && stateOf(standing);
  const result = staticResultOf(standing?.run);
  const figure = result?.bounds
    ? formatBounds(result.bounds)
    : result?.probability != null && formatNumber(result.probability);

  async function remove() {
    await deleteTree({ projectId: project.id, id: tree.id, version: tree.version });
    await refreshProject(project.id);
  }

  return (
    <tr ref={ref}>
      <NameCell
        to={projectPath(project.id, "trees", tree.id)}
        name={tree.name}
        description={tree.description || tree.top_description}
      />
      <td align="right">{formatNumber(tree.mission_time ?? 0)} h</td>
      <td align="right">
        {figure ? <b className={state === "current" ? undefined : "outdated"}>{figure}</b> : "–"}
        {result?.bounds && (
          <Text fz={12} c="dimmed">
            Bounded
          </Text>
        )}
      </td>
      <td>
        {state && <StateBadge state={state} />}
        {!state &&
          (isError ? (
            <Status tone="bad">Not loaded</Status>
          ) : (
            <Skeleton h={18} w={76} radius="xl" />
          ))}
      </td>
      <ActionsCell>
        {state && SOLVABLE_STATES.includes(state) && (
          <IconButton
            icon={IconPlayerPlay}
            label={`Solve ${tree.name}`}
            onClick={() => solving.mutate()}
          />
        )}
        {canEdit(project) && (
          <>
            <TreeSettings tree={tree} />
            <ConfirmButton
              action="Delete"
              subject={tree.name}
              consequence="The gates and events that only this tree uses are deleted with it. The history keeps a record of them."
              perform={remove}
            />
          </>
        )}
      </ActionsCell>
    </tr>
  );
}
