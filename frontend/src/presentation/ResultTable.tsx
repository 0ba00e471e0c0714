import { UnstyledButton } from "@mantine/core";
import { useMemo, useState, type KeyboardEvent } from "react";
import type { Table } from "@/api/types";
import { usePage } from "@/ui/usePage";
import { formatCell, sortedRows, type Sorting } from "./cells";
import { CsvButton } from "./CsvButton";
import classes from "./ResultTable.module.css";
import { Section } from "./Section";

const ROWS_ON_A_PAGE = 100;
const COLUMNS_THAT_FIT = 5;

/** Makes rows choosable. Rows are known by their index in the table as the server sent it. */
export interface RowChoice {
  hint: string;
  isChosen: (row: number) => boolean;
  choose: (row: number) => void;
}

export function ResultTable({ table, choice }: { table: Table; choice?: RowChoice }) {
  const [sorting, setSorting] = useState<Sorting>();
  const [focused, setFocused] = useState<number>();
  const order = useMemo(() => sortedRows(table, sorting), [table, sorting]);
  const { shown, pager, rewind } = usePage(order, ROWS_ON_A_PAGE);
  // The rows are one stop for the Tab key, and the arrow keys move among them.
  const tabStop = shown.find((row) => row === focused) ?? shown[0];

  function sortBy(column: number) {
    const startsDescending =
      typeof table.rows[0]?.[column] !== "string" || table.rows[0][column] === "inf";
    rewind();
    setSorting({
      column,
      descending: sorting?.column === column ? !sorting.descending : startsDescending,
    });
  }

  const choosable = (row: number) =>
    choice && {
      tabIndex: row === tabStop ? 0 : -1,
      "aria-selected": choice.isChosen(row),
      onClick: () => choice.choose(row),
      onFocus: () => setFocused(row),
      onKeyDown: (event: KeyboardEvent<HTMLElement>) =>
        handleRowKey(event, () => choice.choose(row)),
    };

  return (
    <Section
      title={table.title}
      note={[table.note, choice?.hint].filter(Boolean).join(" ")}
      actions={<CsvButton table={table} />}
    >
      <Definitions columns={table.columns} />
      <div
        className={classes.scroller}
        data-wide={table.columns.length > COLUMNS_THAT_FIT || undefined}
      >
        <table className={classes.table} aria-label={table.title} role={choice && "grid"}>
          <thead>
            <tr>
              {table.columns.map(({ title, definition, numeric }, column) => (
                <th
                  key={column}
                  data-numeric={numeric || undefined}
                  aria-sort={
                    sorting?.column === column
                      ? sorting.descending
                        ? "descending"
                        : "ascending"
                      : undefined
                  }
                >
                  <UnstyledButton title={definition || undefined} onClick={() => sortBy(column)}>
                    {title}
                  </UnstyledButton>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row) => (
              <tr key={row} {...choosable(row)}>
                {table.columns.map(({ numeric }, column) => (
                  <td key={column} data-numeric={numeric || undefined}>
                    {formatCell(table.rows[row]![column] ?? null, numeric)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {order.length === 0 && <p className={classes.empty}>None.</p>}
      {pager}
    </Section>
  );
}

function handleRowKey(event: KeyboardEvent<HTMLElement>, choose: () => void) {
  const row = event.currentTarget;
  const target = {
    ArrowUp: row.previousElementSibling,
    ArrowDown: row.nextElementSibling,
    Home: row.parentElement?.firstElementChild,
    End: row.parentElement?.lastElementChild,
  }[event.key];
  if (event.key === "Enter" || event.key === " ") choose();
  else if (target instanceof HTMLElement) target.focus();
  else return;
  event.preventDefault();
}

function Definitions({ columns }: Pick<Table, "columns">) {
  const defined = columns.filter(({ definition }) => definition);
  if (defined.length === 0) return null;
  return (
    <dl className={classes.definitions}>
      {defined.map(({ title, definition }) => (
        <div key={title}>
          <dt>{title}</dt>
          <dd>{definition}</dd>
        </div>
      ))}
    </dl>
  );
}
