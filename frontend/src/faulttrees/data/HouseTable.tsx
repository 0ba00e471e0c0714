import { Text } from "@mantine/core";
import { ListTable } from "@/ui/ListTable";
import { Card } from "@/ui/Page";
import { usePage } from "@/ui/usePage";
import { useTreeFrame } from "../treeFrame";
import { eventsOf } from "./events";

const ROWS_ON_A_PAGE = 50;
const COLUMN_WIDTH = 140;

/** The state of each house event in each configuration. */
export function HouseTable() {
  const { structure } = useTreeFrame();
  const { configurations, events } = structure;
  const { shown, pager } = usePage(eventsOf(structure, true), ROWS_ON_A_PAGE);
  if (shown.length === 0) return null;
  const titles = ["House event", "As drawn", ...configurations.map(({ name }) => name)];

  function drawnState(id: string) {
    const model = events.find((event) => event.id === id)?.model;
    return model?.type === "house" ? String(model.state) : "Not in this tree";
  }

  return (
    <Card style={{ overflowX: "auto" }}>
      <ListTable
        label="States of the house events"
        columns={titles.map((title) => ({ title, width: COLUMN_WIDTH }))}
      >
        {shown.map(({ id, name }) => (
          <tr key={id}>
            <Text component="td" size="sm" fw={550}>
              {name}
            </Text>
            <td>{drawnState(id)}</td>
            {configurations.map(({ id: column, states }) => (
              <td key={column}>
                {states?.[id] === undefined ? (
                  <Text span inherit c="dimmed">
                    as drawn
                  </Text>
                ) : (
                  <b>{String(states[id])}</b>
                )}
              </td>
            ))}
          </tr>
        ))}
      </ListTable>
      {pager}
    </Card>
  );
}
