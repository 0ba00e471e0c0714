import { Button, NativeSelect, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { keys, refreshProject } from "@/api/cache";
import { api, inProject, unwrap } from "@/api/client";
import { allPages } from "@/api/pages";
import type { Role } from "@/api/types";
import { FormDialog } from "@/forms/FormDialog";
import { useForm } from "@/forms/useForm";
import { useProject } from "@/projects/project";
import { actionsColumn, ListTable } from "@/ui/ListTable";
import { Loaded } from "@/ui/Loaded";
import { Card, Page } from "@/ui/Page";
import { useDialog } from "@/ui/useDialog";
import { MemberRow } from "./MemberRow";
import { ROLE_HELP, ROLE_OPTIONS } from "./roles";

const ROUTE = "/api/v1/projects/{project_id}/members/";
const COLUMNS = [{ title: "User" }, { title: "Role", width: 200 }, actionsColumn(70)];

export function MembersPage() {
  const project = useProject();
  const adding = useDialog();
  const members = useQuery({
    queryKey: keys.project(project.id, "members"),
    queryFn: () =>
      allPages((query) => unwrap(api.GET(ROUTE, { params: { ...inProject(project.id), query } }))),
  });
  const actions = project.role === "owner" && (
    <Button leftSection={<IconPlus />} onClick={adding.open}>
      Add member
    </Button>
  );
  return (
    <Page title="Members" lead={ROLE_HELP} actions={actions}>
      <Card>
        <Loaded query={members}>
          {(all) => (
            <ListTable label="Members" columns={COLUMNS}>
              {all.map((member) => (
                <MemberRow key={member.id} member={member} />
              ))}
            </ListTable>
          )}
        </Loaded>
      </Card>
      {adding.isOpen && <AddMemberDialog onClose={adding.close} />}
    </Page>
  );
}

function AddMemberDialog({ onClose }: { onClose: () => void }) {
  const project = useProject();
  const form = useForm({ username: "", role: "editor" }, async ({ username, role }) => {
    const body = { username: username.trim(), role: role as Role };
    await unwrap(api.POST(ROUTE, { params: inProject(project.id), body }));
    await refreshProject(project.id);
    onClose();
  });
  return (
    <FormDialog title="Add member" action="Add" form={form} onClose={onClose}>
      <TextInput
        label="User name"
        description="Of an account on this server."
        required
        data-autofocus
        {...form.field("username")}
      />
      <NativeSelect label="Role" data={ROLE_OPTIONS} {...form.field("role")} />
    </FormDialog>
  );
}
