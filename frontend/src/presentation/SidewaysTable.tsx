import type { Table } from "@/api/types";
import { formatCell } from "./cells";
import { CsvButton } from "./CsvButton";
import { Section } from "./Section";
import classes from "./SidewaysTable.module.css";

/** For a table of few columns: its rows stand side by side, and wrap like words. */
export function SidewaysTable({ table }: { table: Table }) {
  const { title, note, columns, rows } = table;
  return (
    <Section title={title} note={note} actions={<CsvButton table={table} />}>
      <table className={classes.table} aria-label={title}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.title} title={column.definition || undefined}>
                {column.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column}>{formatCell(cell, columns[column]!.numeric)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
