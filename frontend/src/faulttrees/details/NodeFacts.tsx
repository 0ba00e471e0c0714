import type { ReactNode } from "react";
import type { Presentation } from "@/api/types";
import { formatCell } from "@/presentation/cells";
import type { Figures } from "../canvas/useCards";
import { factsOfModel, MODELS } from "../figures/models";
import { failsIn } from "../model/causes";
import { figureOf } from "../model/figures";
import type { TreeNode } from "../model/graph";
import classes from "./NodeDetails.module.css";

interface Props {
  node: TreeNode;
  figures: Figures;
  presentation: Presentation | undefined;
  /** No form shows the model. */
  withModel: boolean;
}

export function NodeFacts({ node, figures, presentation, withModel }: Props) {
  const figure = (text: string | undefined) => (
    <span className={figures.isOutdated && text ? "outdated" : undefined}>{text ?? "–"}</span>
  );
  const { model, group } = node.kind === "event" ? node : {};
  const importance = presentation?.tables.find(({ id }) => id === "importance");
  const causes = importance?.rows.filter(([name]) => failsIn(node, String(name))) ?? [];
  const columns = importance?.columns ?? [];
  // The first two columns are the event's name and its probability.
  const measures = columns
    .map(({ title, definition }, column) => (
      <Fact key={title} title={title} definition={definition}>
        {figure(formatCell(causes[0]?.[column] ?? null, true))}
      </Fact>
    ))
    .slice(2);

  return (
    <>
      {withModel && model && model.type !== "house" && (
        <dl className={classes.facts}>
          <Fact title="Model">{MODELS[model.type].title}</Fact>
          {factsOfModel(model).map(({ label, text }) => (
            <Fact key={label} title={label}>
              {text}
            </Fact>
          ))}
        </dl>
      )}
      <dl className={classes.facts}>
        <Fact title="Probability">{figure(figureOf(node, figures.result))}</Fact>
        {group ? (
          <Fact title="Common-cause group">{group.name}</Fact>
        ) : (
          causes.length > 0 && measures
        )}
        {node.attributes.map(({ name, value }, index) => (
          <Fact key={index} title={name}>
            {value}
          </Fact>
        ))}
      </dl>
      {group && causes.length > 0 && (
        <table className={classes.causes} aria-label="Importance of its causes">
          <thead>
            <tr>
              {columns.map(({ title, definition }) => (
                <th key={title} title={definition}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {causes.map((row) => (
              <tr key={row[0]}>
                {columns.map(({ title, numeric }, column) => (
                  <td key={title}>{figure(formatCell(row[column] ?? null, numeric))}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

function Fact(props: { title: string; definition?: string; children: ReactNode }) {
  return (
    <div title={props.definition}>
      <dt>{props.title}</dt>
      <dd>{props.children}</dd>
    </div>
  );
}
