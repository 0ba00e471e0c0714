import { Stack, Tabs, Text } from "@mantine/core";
import type { CSSProperties } from "react";
import type { Presentation, StaticTreeResult } from "@/api/types";
import { ResultChart } from "@/presentation/ResultChart";
import { ResultTable, type RowChoice } from "@/presentation/ResultTable";
import { SidewaysTable } from "@/presentation/SidewaysTable";
import classes from "../TreePage.module.css";
import type { TreeView } from "../view/useTreeView";

interface Props {
  presentation: Presentation;
  result: StaticTreeResult;
  isOutdated: boolean;
  view: TreeView;
}

const LIT_ROWS = { "--chosen-tint": "var(--lit-tint)" } as CSSProperties;

/** Ties the tables and the chart of a static result to the drawing. */
export function StaticTreeTabs(props: Props) {
  return (
    <Tabs defaultValue="cut-sets" keepMounted={false}>
      <Tabs.List className={classes.tabs}>
        <Tabs.Tab value="cut-sets">Cut sets</Tabs.Tab>
        <Tabs.Tab value="importance">Importance</Tabs.Tab>
      </Tabs.List>
      <div className={classes.tabContent} data-outdated={props.isOutdated || undefined}>
        <Tabs.Panel value="cut-sets" style={LIT_ROWS}>
          <CutSets {...props} />
        </Tabs.Panel>
        <Tabs.Panel value="importance">
          <Importance {...props} />
        </Tabs.Panel>
      </div>
    </Tabs>
  );
}

function CutSets({ presentation, result, view }: Props) {
  const [byOrder, listed] = ["cut-sets-by-order", "cut-sets"].map((id) =>
    presentation.tables.find((table) => table.id === id),
  );
  if (!byOrder || !listed || !result.cut_sets)
    return (
      <Text size="sm" c="dimmed">
        This result has no cut sets.
      </Text>
    );
  if (listed.rows.length === 0)
    return (
      <Text size="sm" c="dimmed">
        No set of failures causes the top event.
      </Text>
    );

  const eventsOf = (row: number) => result.cut_sets!.listed[row]!.events;
  const isChosen = (row: number) =>
    view.cutSet?.length === eventsOf(row).length &&
    eventsOf(row).every((name) => view.cutSet!.includes(name));
  const choice: RowChoice = {
    hint: "Choose one to light it up in the tree.",
    isChosen,
    choose: (row) =>
      isChosen(row) ? view.dispatch({ type: "unlight" }) : view.light(eventsOf(row)),
  };
  return (
    <Stack>
      <SidewaysTable table={byOrder} />
      <ResultTable table={listed} choice={choice} />
    </Stack>
  );
}

function Importance({ presentation, view }: Props) {
  const table = presentation.tables.find(({ id }) => id === "importance");
  const chart = presentation.charts.find(({ id }) => id === "importance");
  if (!table)
    return (
      <Text size="sm" c="dimmed">
        This result has no importance measures.
      </Text>
    );

  function select(name: unknown) {
    const event = [...view.graph.nodes.values()].find((node) => node.name === name);
    if (event) view.reveal(event.id);
  }
  const selectedName = view.selected && view.graph.nodes.get(view.selected.node)?.name;
  const choice: RowChoice = {
    hint: "Choose an event to find it in the tree.",
    isChosen: (row) => table.rows[row]![0] === selectedName,
    choose: (row) => select(table.rows[row]![0]),
  };
  return (
    <Stack>
      {chart && <ResultChart chart={chart} onChoose={select} />}
      <ResultTable table={table} choice={choice} />
    </Stack>
  );
}
