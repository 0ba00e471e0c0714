import { Anchor, CloseButton, Group, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCell, type Cell } from "@/presentation/cells";
import type { Presentation } from "@/api/types";
import { canEdit, useProject } from "@/projects/project";
import { typeOf } from "../canvas/symbols";
import type { Figures } from "../canvas/useCards";
import { probabilityOf } from "../model/figures";
import type { TreeNode } from "../model/graph";
import type { TreeView } from "../view/useTreeView";
import { MODEL_FIELDS, textOfModel } from "./eventModel";
import classes from "./NodeDetails.module.css";
import { NodeForm } from "./NodeForm";

interface Props {
  node: TreeNode;
  view: TreeView;
  figures: Figures;
  presentation: Presentation | undefined;
  onClose: () => void;
}

/** The event's row of the importance table, less its name and its own probability. */
function importanceOf(node: TreeNode, presentation: Presentation | undefined) {
  const table = presentation?.tables.find(({ id }) => id === "importance");
  const row = node.kind === "event" ? table?.rows.find(([name]) => name === node.name) : undefined;
  if (!table || !row) return [];
  return table.columns.map((column, index) => ({ ...column, value: row[index] ?? null })).slice(2);
}

export function NodeDetails({ node, view, figures, presentation, onClose }: Props) {
  const isEditable = canEdit(useProject());
  const users = view.graph.users.get(node.id)!;
  const figure = (value: Cell) => (
    <span className={figures.isOutdated && value !== null ? "outdated" : undefined}>
      {formatCell(value, true)}
    </span>
  );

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
      {isEditable ? (
        <NodeForm key={node.id} node={node} />
      ) : (
        node.description && <Text size="sm">{node.description}</Text>
      )}
      <dl className={classes.facts}>
        {!isEditable && node.kind === "event" && node.model && node.model.type !== "fixed" && (
          <Fact title={MODEL_FIELDS[node.model.type].label}>{textOfModel(node.model)}</Fact>
        )}
        <Fact title="Probability">{figure(probabilityOf(node, figures.result) ?? null)}</Fact>
        {importanceOf(node, presentation).map(({ title, definition, value }) => (
          <Fact key={title} title={title} definition={definition}>
            {figure(value)}
          </Fact>
        ))}
        {node.attributes.map(({ name, value }, index) => (
          <Fact key={index} title={name}>
            {value}
          </Fact>
        ))}
      </dl>
    </section>
  );
}

function Fact({
  title,
  definition,
  children,
}: {
  title: string;
  definition?: string;
  children: ReactNode;
}) {
  return (
    <div title={definition}>
      <dt>{title}</dt>
      <dd>{children}</dd>
    </div>
  );
}
