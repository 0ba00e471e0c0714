import { SYMBOL_SIZE } from "../layout/metrics";
import classes from "./Node.module.css";
import { SHAPE_SIZE, type Shape } from "./symbols";

const MIDDLE = SHAPE_SIZE / 2;
const WIDEST_INSCRIPTION = 28;
const QUARTER_TURN = `rotate(-90 ${MIDDLE} ${MIDDLE})`;

interface Props {
  shape: Shape;
  inscription?: string;
  sideways: boolean;
}

export function NodeSymbol({ shape, inscription = "", sideways }: Props) {
  // A gate points at its output, whereas a house on its side would not be known for one.
  const isTurned = sideways && shape.bottom !== undefined;
  const input = shape.bottom ? `M${MIDDLE} ${shape.bottom}V${SHAPE_SIZE}` : "";
  return (
    <svg
      className={classes.symbol}
      width={SYMBOL_SIZE}
      height={SYMBOL_SIZE}
      viewBox={`0 0 ${SHAPE_SIZE} ${SHAPE_SIZE}`}
      aria-hidden
    >
      <path d={`M${MIDDLE} 0V${MIDDLE}`} transform={sideways ? QUARTER_TURN : undefined} />
      <g transform={isTurned ? QUARTER_TURN : sideways ? "translate(0 2)" : undefined}>
        <path d={shape.outline} />
        <path d={input + (shape.marks ?? "")} fill="none" />
      </g>
      {inscription && (
        <text
          x={MIDDLE}
          y={isTurned ? 28.5 : 31}
          textLength={inscription.length > 4 ? WIDEST_INSCRIPTION : undefined}
          lengthAdjust="spacingAndGlyphs"
        >
          {inscription}
        </text>
      )}
    </svg>
  );
}
