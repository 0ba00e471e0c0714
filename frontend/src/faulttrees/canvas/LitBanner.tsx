import { CloseButton, Switch, Text } from "@mantine/core";
import classes from "../TreePage.module.css";
import type { TreeView } from "../view/useTreeView";

export function LitBanner({
  view: { cutSet, lighting, graph, isolated, dispatch },
}: {
  view: TreeView;
}) {
  if (!cutSet) return null;
  const events = cutSet.join(", ") || "no failure needed";
  return (
    <div className={classes.litBanner}>
      <Text component="output" size="sm" truncate flex={1} title={events}>
        <b>{lighting?.lit.has(graph.top) ? "Cut set" : "Failed"}</b> {events}
      </Text>
      <Switch
        label="Only the lit paths"
        color="var(--lit)"
        checked={isolated}
        onChange={(event) => dispatch({ type: "isolate", isolated: event.currentTarget.checked })}
      />
      <CloseButton
        size="sm"
        aria-label="Clear the cut set"
        onClick={() => dispatch({ type: "unlight" })}
      />
    </div>
  );
}
