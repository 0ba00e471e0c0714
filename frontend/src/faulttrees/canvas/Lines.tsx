import { useViewportStore, ViewportPortal } from "@xyflow/react";
import { memo } from "react";
import type { Place } from "../layout/layout";
import { extentOf, ROW_GAP, SYMBOL_SIZE, type Metrics } from "../layout/metrics";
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
  const box = extentOf({ ...metrics, width: metrics.boxWidth, height: metrics.boxHeight });
  const isLit = ({ node }: Place) => lit?.has(node) ?? false;

  function lineOf(gate: Place, inputs: Place[]): string {
    if (inputs.length === 0) return "";
    const start = gate.along + box.along + (blocks.length > 0 ? 0 : SYMBOL_SIZE);
    const bar = inputs[0]!.along - ROW_GAP / 2;
    const [first, last] = [
      Math.min(gate.across, inputs[0]!.across),
      Math.max(gate.across, inputs.at(-1)!.across),
    ];
    return `M${gate.across} ${start}V${bar}M${first} ${bar}H${last}${inputs.map(({ across, along }) => `M${across} ${bar}V${along}`).join("")}`;
  }
  const blockOf = ({ across, along }: Place) =>
    `M${across - box.across / 2} ${along}h${box.across}v${box.along}h${-box.across}Z`;

  return (
    <ViewportPortal>
      <svg className={classes.lines} strokeWidth={lineWidth} data-dimmed={lit && true} aria-hidden>
        {/* The paths are written top-down, and mirrored at the diagonal to run sideways. */}
        <g transform={metrics.sideways ? "matrix(0 1 1 0 0 0)" : undefined}>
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
        </g>
      </svg>
    </ViewportPortal>
  );
});
