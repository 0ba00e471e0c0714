import { useMemo } from "react";
import type { Structure } from "@/api/types";
import { useTreeFrame } from "../treeFrame";

const naturally = new Intl.Collator("en", { numeric: true }).compare;

/** The house events that model data may name, or else all other events. */
export function eventsOf({ events, other_events }: Structure, areHouses: boolean) {
  return [...events, ...other_events]
    .filter(({ type }) => (type === "house") === areHouses)
    .sort((first, second) => naturally(first.name, second.name));
}

export function useEventOptions() {
  const { structure } = useTreeFrame();
  return useMemo(
    () => eventsOf(structure, false).map(({ id, name }) => ({ value: id, label: name })),
    [structure],
  );
}
