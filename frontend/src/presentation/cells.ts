import type { Table } from "@/api/types";
import { formatNumber } from "@/numbers/format";

export type Cell = Table["rows"][number][number];

export interface Sorting {
  column: number;
  descending: boolean;
}

const INFINITIES = new Map([
  ["inf", Infinity],
  ["-inf", -Infinity],
]);
const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** Only a numeric column spells infinity: elsewhere "inf" may be somebody's event. */
export function formatCell(cell: Cell, numeric: boolean): string {
  if (cell === null) return "-";
  const value = typeof cell === "string" && numeric ? (INFINITIES.get(cell) ?? cell) : cell;
  return typeof value === "string" ? value : formatNumber(value);
}

/** A numeric column may hold counts that are written out already. */
function magnitudeOf(cell: string | number): number {
  if (typeof cell === "number") return cell;
  return INFINITIES.get(cell) ?? Number(cell.replace(/^about |,/g, ""));
}

/** The indices of the rows in sorted order. Undefined values come last either way. */
export function sortedRows(
  { rows, columns }: Pick<Table, "rows" | "columns">,
  sorting?: Sorting,
): number[] {
  const indices = rows.map((_, index) => index);
  if (!sorting) return indices;
  const { column, descending } = sorting;
  return indices.sort((first, second) => {
    const [a, b] = [rows[first]![column], rows[second]![column]];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const order = columns[column]!.numeric
      ? magnitudeOf(a) - magnitudeOf(b) || 0
      : naturally(String(a), String(b));
    return descending ? -order : order;
  });
}
