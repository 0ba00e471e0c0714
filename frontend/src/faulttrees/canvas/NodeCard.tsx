import { memo, type MouseEvent } from "react";
import { formatCount } from "@/numbers/format";
import type { Place } from "../layout/layout";
import type { TreeNode } from "../model/graph";
import classes from "./Node.module.css";
import { NodeSymbol } from "./NodeSymbol";
import { inscriptionOf, shapeOf, TRANSFER, typeOf } from "./symbols";

export type CardData = {
  place: Place;
  node: TreeNode;
  probability: string | undefined;
  isBounded: boolean;
  sideways: boolean;
  isOutdated: boolean;
  isSelected: boolean;
  /** It is another occurrence of the selected node. */
  isTwin: boolean;
  light: "lit" | "dark" | undefined;
  uses: number;
  hiddenSymbols: number;
  /** Inputs that are not drawn because they are not on a lit path. */
  omittedInputs: number;
  canToggle: boolean;
  activate: () => void;
};

export const elementIdOf = (place: Place) => `place-${place.key}`;

function labelOf({ node, place, probability, isOutdated, uses, light }: CardData): string {
  return [
    node.name,
    place.form === "transfer" ? "Transfer" : typeOf(node),
    node.description,
    probability && `probability ${probability}${isOutdated ? " (out of date)" : ""}`,
    node.kind === "event" && node.group && `in the common-cause group ${node.group.name}`,
    uses > 1 && `used in ${uses} places`,
    light === "lit" && "lit",
  ]
    .filter(Boolean)
    .join(", ");
}

/** A description box over its symbol. The canvas handles the keyboard, so nothing here takes focus. */
export const NodeCard = memo(function NodeCard({ data }: { data: CardData }) {
  const { place, node, probability, uses } = data;
  const isTransfer = place.form === "transfer";
  const isFoldable = place.form === "expanded" || place.form === "collapsed";
  const activation = {
    tabIndex: -1,
    onMouseDown: (event: MouseEvent) => event.preventDefault(),
    onDoubleClick: (event: MouseEvent) => event.stopPropagation(),
    onClick(event: MouseEvent) {
      event.stopPropagation();
      data.activate();
    },
  };
  return (
    <div
      id={elementIdOf(place)}
      className={classes.node}
      role="treeitem"
      aria-label={labelOf(data)}
      aria-level={place.depth + 1}
      aria-selected={data.isSelected}
      aria-expanded={isFoldable ? place.form === "expanded" : undefined}
      data-kind={node.kind}
      data-sideways={data.sideways || undefined}
      data-bounded={data.isBounded || undefined}
      data-light={data.light}
      data-shared={uses > 1 || undefined}
      data-twin={data.isTwin || undefined}
    >
      <div className={classes.box} title={[node.name, node.description].filter(Boolean).join("\n")}>
        <div className={classes.name}>{node.name}</div>
        <div className={classes.description}>
          <span>{node.description}</span>
        </div>
        <div className={classes.probability}>
          <span className={data.isOutdated && probability ? "outdated" : undefined}>
            {probability ?? "–"}
          </span>
        </div>
      </div>
      {isTransfer ? (
        <button
          type="button"
          className={classes.transfer}
          title={`Go to ${node.name}`}
          {...activation}
        >
          <NodeSymbol shape={TRANSFER} sideways={data.sideways} />
        </button>
      ) : (
        <NodeSymbol
          shape={shapeOf(node)}
          inscription={inscriptionOf(node)}
          sideways={data.sideways}
        />
      )}
      {uses > 1 && (
        <span className={classes.uses} title={`Used in ${uses} places`}>
          ×{uses}
        </span>
      )}
      {node.kind === "event" && node.group && (
        <span className={classes.group} title={`In the common-cause group ${node.group.name}`}>
          CCF
        </span>
      )}
      {isFoldable && data.canToggle && (
        <button
          type="button"
          className={classes.toggle}
          data-form={place.form}
          title={
            place.form === "expanded"
              ? "Collapse"
              : `Expand: ${formatCount(data.hiddenSymbols)} hidden below`
          }
          {...activation}
        >
          {place.form === "expanded" ? "−" : `+ ${formatCount(data.hiddenSymbols)}`}
        </button>
      )}
      {data.omittedInputs > 0 && !isTransfer && (
        <span className={classes.omitted}>{data.omittedInputs} more</span>
      )}
    </div>
  );
});
