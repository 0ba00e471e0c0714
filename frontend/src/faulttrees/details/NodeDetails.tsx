import { Anchor, CloseButton, Group, Text, Title } from "@mantine/core";
import type { Presentation } from "@/api/types";
import { canEdit, useProject } from "@/projects/project";
import { Notice } from "@/ui/Notice";
import { typeOf } from "../canvas/symbols";
import type { Figures } from "../canvas/useCards";
import type { TreeNode } from "../model/graph";
import type { TreeView } from "../view/useTreeView";
import { EventForm } from "./EventForm";
import { GateForm } from "./GateForm";
import classes from "./NodeDetails.module.css";
import { NodeFacts } from "./NodeFacts";

interface Props {
  node: TreeNode;
  view: TreeView;
  figures: Figures;
  presentation: Presentation | undefined;
  onClose: () => void;
}

export function NodeDetails({ node, view, figures, presentation, onClose }: Props) {
  const isEditable = canEdit(useProject());
  const users = view.graph.users.get(node.id)!;

  return (
    <section className={classes.details} aria-label="Details">
      <Group gap="xs" wrap="nowrap" align="baseline">
        <Title order={2} className={classes.name}>
          {node.name}
        </Title>
        <Text size="sm" c="dimmed" flex="none">
          {typeOf(node)}
        </Text>
        <div className={classes.users}>
          {users.length === 0 ? "Top event" : "Used in"}
          {users.map((parent) => (
            <Anchor
              key={parent}
              component="button"
              inherit
              onClick={() => view.dispatch({ type: "reveal", spot: { node: node.id, parent } })}
            >
              {view.graph.nodes.get(parent)!.name}
            </Anchor>
          ))}
        </div>
        <CloseButton
          size="sm"
          aria-label="Close the details"
          style={{ alignSelf: "flex-start" }}
          onClick={onClose}
        />
      </Group>
      {node.kind === "event" && node.group?.hasTotal && (
        <Notice tone="caution">
          The group {node.group.name} gives all its members one model, in place of this one.
        </Notice>
      )}
      {isEditable && node.kind === "gate" && <GateForm key={node.id} gate={node} />}
      {isEditable && node.kind === "event" && <EventForm key={node.id} event={node} />}
      {!isEditable && node.description && <Text size="sm">{node.description}</Text>}
      <NodeFacts
        node={node}
        figures={figures}
        presentation={presentation}
        withModel={!isEditable}
      />
    </section>
  );
}
