import { Button, Group, Progress, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useUsername } from "@/accounts/session";
import type { Job } from "@/api/types";
import { hasEditingRole, useProject } from "@/projects/project";

interface Props {
  job: Job;
  cancel: (projectId: string, jobId: string) => Promise<unknown>;
}

function stageOf(job: Job): string {
  if (job.cancel_requested) return "Stopping";
  return job.status === "queued" ? "Waiting for a worker" : job.stage || "Starting";
}

export function JobProgress({ job, cancel }: Props) {
  const project = useProject();
  const mayCancel = useUsername() === job.created_by || hasEditingRole(project);
  const cancelling = useMutation({ mutationFn: () => cancel(project.id, job.id) });
  const percent = Math.floor(job.progress * 100);
  return (
    <Group gap="sm" wrap="nowrap">
      <div style={{ flex: 1, minWidth: 0 }}>
        <Group justify="space-between" wrap="nowrap" mb={3}>
          <Text size="sm" truncate>
            {stageOf(job)}
          </Text>
          <Text size="sm" c="dimmed" flex="none">
            {percent} %
          </Text>
        </Group>
        <Progress value={percent} size="sm" aria-label="Progress" />
      </div>
      {mayCancel && (
        <Button
          variant="default"
          loading={cancelling.isPending || job.cancel_requested}
          onClick={() => cancelling.mutate()}
        >
          Cancel
        </Button>
      )}
    </Group>
  );
}
