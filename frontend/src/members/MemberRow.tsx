import { NativeSelect, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "react-router";
import { useUsername } from "@/accounts/session";
import { refreshProject } from "@/api/cache";
import { api, ifMatch, recordIn, unwrap } from "@/api/client";
import type { Member, Role } from "@/api/types";
import { ConfirmButton } from "@/forms/ConfirmButton";
import { ROLE_TITLES, useProject } from "@/projects/project";
import { ActionsCell } from "@/ui/ListTable";
import { ROLE_OPTIONS } from "./roles";

const ROUTE = "/api/v1/projects/{project_id}/members/{id}/";

export function MemberRow({ member }: { member: Member }) {
  const project = useProject();
  const navigate = useNavigate();
  const isSelf = useUsername() === member.username;
  const isManaged = project.role === "owner";
  const params = recordIn(project.id, member.id);

  const roleChange = useMutation({
    // Arrow keys step through the roles faster than the server answers, so the steps queue.
    scope: { id: member.id },
    mutationFn: (role: Role) => unwrap(api.PATCH(ROUTE, { params, body: { role } })),
    onSettled: () => refreshProject(project.id),
  });

  async function remove() {
    await unwrap(api.DELETE(ROUTE, { params: { ...params, ...ifMatch(member.version) } }));
    await (isSelf ? navigate("/") : refreshProject(project.id));
  }

  return (
    <tr>
      <td>
        {member.username}{" "}
        {isSelf && (
          <Text span inherit c="dimmed">
            (you)
          </Text>
        )}
      </td>
      <td>
        {isManaged ? (
          <NativeSelect
            aria-label={`Role of ${member.username}`}
            data={ROLE_OPTIONS}
            value={roleChange.isPending ? roleChange.variables : member.role}
            onChange={(event) => roleChange.mutate(event.currentTarget.value as Role)}
          />
        ) : (
          ROLE_TITLES[member.role]
        )}
      </td>
      <ActionsCell>
        {isManaged && (
          <ConfirmButton
            action="Remove"
            subject={member.username}
            consequence="Access to the project ends at once. Past changes stay in the history."
            perform={remove}
          />
        )}
      </ActionsCell>
    </tr>
  );
}
