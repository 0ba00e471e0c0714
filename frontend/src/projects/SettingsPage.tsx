import { Button, Text, Textarea, TextInput, Title } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { Navigate } from "react-router";
import { refreshProject } from "@/api/cache";
import { api, ifMatch, inProject, unwrap } from "@/api/client";
import type { Project } from "@/api/types";
import { Form } from "@/forms/Form";
import { SaveButtons } from "@/forms/SaveButtons";
import { useRecordForm } from "@/forms/useRecordForm";
import { Card, Page } from "@/ui/Page";
import { projectPath, useProject } from "./project";

export function SettingsPage() {
  const project = useProject();
  const save = (
    body: Partial<Pick<Project, "name" | "description" | "archived">>,
    version: number,
  ) =>
    unwrap(
      api.PATCH("/api/v1/projects/{project_id}/", {
        params: { ...inProject(project.id), ...ifMatch(version) },
        body,
      }),
    );
  const form = useRecordForm({
    projectId: project.id,
    version: project.version,
    saved: { name: project.name, description: project.description ?? "" },
    save,
  });
  const archiving = useMutation({
    mutationFn: () => save({ archived: !project.archived }, project.version),
    onSettled: () => refreshProject(project.id),
  });

  if (project.role !== "owner") return <Navigate to={projectPath(project.id)} replace />;
  return (
    <Page title="Settings">
      <Card p="lg" maw={640}>
        <Form form={form}>
          <TextInput label="Name" required {...form.field("name")} />
          <Textarea label="Description" rows={4} {...form.field("description")} />
          <SaveButtons form={form} />
        </Form>
      </Card>
      <Card p="lg" maw={640}>
        <Title order={2}>Archive</Title>
        <Text size="sm" c="dimmed" mt={4} mb="sm">
          A project is never deleted, as its history is a safety record. An archived project is
          read-only and is listed apart. An owner can restore it at any time.
        </Text>
        <Button variant="default" loading={archiving.isPending} onClick={() => archiving.mutate()}>
          {project.archived ? "Restore project" : "Archive project"}
        </Button>
      </Card>
    </Page>
  );
}
