import { useViewportStore, ViewportPortal } from "@xyflow/react";
import { memo } from "react";
import type { Place } from "../layout/layout";
import { ROW_GAP, SYMBOL_SIZE, type Metrics } from "../layout/metrics";
import classes from "./Canvas.module.css";

interface Props {
  gates: Place[];
  /** Places to draw as plain blocks, when they are too small for text. */
  blocks: Place[];
  metrics: Metrics;
  lit: ReadonlySet<string> | undefined;
}

/** The lines from gates to their inputs, as a few paths however many they are. */
export const Lines = memo(function Lines({ gates, blocks, metrics, lit }: Props) {
  // From far away a line of its true width would vanish. Stepped, so that zooming seldom renders.
  const lineWidth = useViewportStore(({ transform }) =>
    Math.max(1.25, 2 ** Math.floor(-Math.log2(transform[2])) * 0.75),
  );
  const isLit = ({ node }: Place) => lit?.has(node) ?? false;

  function lineOf(gate: Place, inputs: Place[]): string {
    if (inputs.length === 0) return "";
    const start = gate.y + metrics.boxHeight + (blocks.length > 0 ? 0 : SYMBOL_SIZE);
    const bar = inputs[0]!.y - ROW_GAP / 2;
    const [left, right] = [Math.min(gate.x, inputs[0]!.x), Math.max(gate.x, inputs.at(-1)!.x)];
    return `M${gate.x} ${start}V${bar}M${left} ${bar}H${right}${inputs.map(({ x, y }) => `M${x} ${bar}V${y}`).join("")}`;
  }
  const blockOf = ({ x, y }: Place) =>
    `M${x - metrics.width / 2} ${y}h${metrics.width}v${metrics.boxHeight}h${-metrics.width}Z`;

  return (
    <ViewportPortal>
      <svg className={classes.lines} strokeWidth={lineWidth} data-dimmed={lit && true} aria-hidden>
        <path d={gates.map((gate) => lineOf(gate, gate.below)).join("")} />
        <path data-block d={blocks.map(blockOf).join("")} />
        <path
          data-lit
          strokeWidth={lineWidth * 1.8}
          d={gates
            .filter(isLit)
            .map((gate) => lineOf(gate, gate.below.filter(isLit)))
            .join("")}
        />
        <path data-lit data-block d={blocks.filter(isLit).map(blockOf).join("")} />
      </svg>
    </ViewportPortal>
  );
});
