import { SYMBOL_SIZE } from "../layout/metrics";
import classes from "./Node.module.css";
import { SHAPE_SIZE, type Shape } from "./symbols";

const MIDDLE = SHAPE_SIZE / 2;
const WIDEST_INSCRIPTION = 28;

export function NodeSymbol({ shape, inscription = "" }: { shape: Shape; inscription?: string }) {
  const stems = `M${MIDDLE} 0V4${shape.bottom ? `M${MIDDLE} ${shape.bottom}V${SHAPE_SIZE}` : ""}`;
  return (
    <svg
      className={classes.symbol}
      width={SYMBOL_SIZE}
      height={SYMBOL_SIZE}
      viewBox={`0 0 ${SHAPE_SIZE} ${SHAPE_SIZE}`}
      aria-hidden
    >
      <path d={shape.outline} />
      <path d={stems + (shape.marks ?? "")} fill="none" />
      {inscription && (
        <text
          x={MIDDLE}
          y={31}
          textLength={inscription.length > 4 ? WIDEST_INSCRIPTION : undefined}
          lengthAdjust="spacingAndGlyphs"
        >
          {inscription}
        </text>
      )}
    </svg>
  );
}
