import type { Table } from "@/api/types";
import { formatCell } from "./cells";
import classes from "./ResultTable.module.css";
import { Section } from "./Section";

/** For a table of few columns, which takes less height with its rows side by side. */
export function SidewaysTable({ table }: { table: Table }) {
  return (
    <Section title={table.title} note={table.note}>
      <div className={classes.scroller}>
        <table className={classes.table} style={{ width: "auto" }} aria-label={table.title}>
          <tbody>
            {table.columns.map(({ title, definition, numeric }, column) => (
              <tr key={column}>
                <th scope="row" title={definition || undefined}>
                  {title}
                </th>
                {table.rows.map((row, index) => (
                  <td
                    key={index}
                    data-numeric={numeric || undefined}
                    style={{ width: "auto", minWidth: 44 }}
                  >
                    {formatCell(row[column] ?? null, numeric)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
