import { ActionIcon, Menu, Text, Title } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { FaultTree } from "@/api/types";
import { canEdit, projectPath, useProject } from "@/projects/project";
import { treesQuery } from "./records";
import classes from "./TreePage.module.css";
import { TreeSettings } from "./TreeSettings";

export function TreeHeading({ tree, children }: { tree: FaultTree; children: ReactNode }) {
  const project = useProject();
  const others = useQuery(treesQuery(project.id)).data?.filter(({ id }) => id !== tree.id) ?? [];
  return (
    <div className={classes.heading}>
      <Title order={1} title={tree.name}>
        {tree.name}
      </Title>
      {others.length > 0 && (
        <Menu position="bottom-start" shadow="md">
          <Menu.Target>
            <ActionIcon aria-label="Open another tree">
              <IconChevronDown />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown mah={400} maw={480} style={{ overflowY: "auto" }}>
            {others.map(({ id, name }) => (
              <Menu.Item key={id} component={Link} to={projectPath(project.id, "trees", id)}>
                {name}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      )}
      {canEdit(project) && <TreeSettings tree={tree} />}
      {children}
      <Text size="sm" c="dimmed" truncate flex={1} ml={12} title={tree.description}>
        {tree.description}
      </Text>
    </div>
  );
}
