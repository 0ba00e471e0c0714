import { Stack, Tabs, Text } from "@mantine/core";
import type { CSSProperties } from "react";
import type { Presentation, StaticTreeResult } from "@/api/types";
import { ResultChart } from "@/presentation/ResultChart";
import { ResultTable, type RowChoice } from "@/presentation/ResultTable";
import { SidewaysTable } from "@/presentation/SidewaysTable";
import { eventsFailingIn, failsIn } from "../model/causes";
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
      <div className={`${classes.tabContent} ${props.isOutdated ? "outdated-parts" : ""}`}>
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
  if (!listed || !result.cut_sets)
    return (
      <Text size="sm" c="dimmed">
        This result has no cut sets.
      </Text>
    );
  if (listed.rows.length === 0)
    return (
      <Text size="sm" c="dimmed">
        {result.cut_sets.count === "0"
          ? "No set of failures causes the top event."
          : "No cut sets are listed."}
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
      {byOrder && <SidewaysTable table={byOrder} />}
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
    const events = eventsFailingIn(view.graph, [String(name)]);
    // Only one node can be selected, so all that a common cause fails are lit as well.
    if (events.length > 1) view.light([String(name)]);
    if (events[0]) view.reveal(events[0].id);
  }
  const selected = view.selected && view.graph.nodes.get(view.selected.node);
  const choice: RowChoice = {
    hint: "Choose an event to find it in the tree.",
    isChosen: (row) => !!selected && failsIn(selected, String(table.rows[row]![0])),
    choose: (row) => select(table.rows[row]![0]),
  };
  return (
    <Stack>
      {chart && <ResultChart chart={chart} onChoose={select} />}
      <ResultTable table={table} choice={choice} />
    </Stack>
  );
}
