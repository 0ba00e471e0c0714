import { Button, Group, Text, Title } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useNavigate } from "react-router";
import { keys } from "@/api/cache";
import { api, unwrap } from "@/api/client";
import { allPages } from "@/api/pages";
import { Card } from "@/ui/Page";
import { projectPath } from "./project";

export function Examples({ prominent }: { prominent: boolean }) {
  const navigate = useNavigate();
  const { data: examples = [] } = useQuery({
    queryKey: keys.examples,
    queryFn: () => allPages((query) => unwrap(api.GET("/api/v1/examples/", { params: { query } }))),
  });
  const copy = useMutation({
    mutationFn: (slug: string) =>
      unwrap(api.POST("/api/v1/examples/{slug}/", { params: { path: { slug } } })),
    onSuccess: (project) => navigate(projectPath(project.id)),
  });
  return examples.map(({ slug, name, description }) => (
    <Card
      key={slug}
      px={14}
      py={prominent ? "lg" : "sm"}
      bg={prominent ? "brand.0" : "transparent"}
    >
      <Group justify="space-between" wrap="nowrap">
        <div>
          <Title order={2} fz={prominent ? "lg" : "sm"}>
            {name}
          </Title>
          <Text size="sm" c="dimmed">
            {description}
          </Text>
        </div>
        <Button
          flex="none"
          variant={prominent ? "filled" : "default"}
          size={prominent ? "sm" : "xs"}
          loading={copy.isPending && copy.variables === slug}
          onClick={() => copy.mutate(slug)}
        >
          {prominent ? "Open the example" : "Add a copy"}
        </Button>
      </Group>
    </Card>
  ));
}
