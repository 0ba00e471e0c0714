import { Anchor, Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import classes from "./ListTable.module.css";

interface Column {
  title: string;
  width?: number;
  numeric?: boolean;
  unlabelled?: boolean;
}

export const actionsColumn = (width: number): Column => ({
  title: "Actions",
  width,
  unlabelled: true,
});

/** A list of records. Its children are the rows. */
export function ListTable({
  label,
  columns,
  children,
}: {
  label: string;
  columns: Column[];
  children: ReactNode;
}) {
  return (
    <table aria-label={label} className={classes.table}>
      <thead>
        <tr>
          {columns.map(({ title, width, numeric, unlabelled }, column) => (
            <th key={column} style={{ width, textAlign: numeric ? "right" : "left" }}>
              {unlabelled ? <VisuallyHidden>{title}</VisuallyHidden> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export function NameCell({
  to,
  name,
  description,
}: {
  to: string;
  name: string;
  description?: string;
}) {
  return (
    <td>
      <Anchor component={Link} to={to} size="sm" fw={550}>
        {name}
      </Anchor>
      {description && (
        <Text c="dimmed" size="sm" lineClamp={2}>
          {description}
        </Text>
      )}
    </td>
  );
}

export function ActionsCell({ children }: { children: ReactNode }) {
  return (
    <td>
      <div className={classes.actions}>{children}</div>
    </td>
  );
}
