import { Combobox, Kbd, Text, TextInput, useCombobox } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { countOf } from "@/numbers/format";
import type { Graph } from "../model/graph";
import { search } from "../model/search";

const MOST_HITS_LISTED = 50;

export function NodeSearch({
  graph,
  onChoose,
}: {
  graph: Graph;
  onChoose: (node: string) => void;
}) {
  const [text, setText] = useState("");
  const hits = useMemo(() => search(graph, text), [graph, text]);
  const combobox = useCombobox();
  const input = useRef<HTMLInputElement>(null);
  // By the character, not by the key: many keyboards need Shift for it.
  useWindowEvent("keydown", (event) => {
    if (event.key !== "/" || (event.target as Element).matches("input, textarea, select")) return;
    event.preventDefault();
    input.current?.focus();
    input.current?.select();
  });

  // Enter then takes the best hit.
  const markFirst = useEffectEvent(() => combobox.selectFirstOption());
  useEffect(() => {
    if (hits.length > 0 && combobox.dropdownOpened) markFirst();
  }, [hits, combobox.dropdownOpened]);

  return (
    <Combobox
      store={combobox}
      width={360}
      position="bottom-start"
      shadow="md"
      onOptionSubmit={(node) => {
        combobox.closeDropdown();
        onChoose(node);
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          w={220}
          flex="none"
          aria-label="Search the tree"
          placeholder="Name or description"
          leftSection={<IconSearch />}
          rightSection={<Kbd size="xs">/</Kbd>}
          value={text}
          onChange={(event) => {
            setText(event.currentTarget.value);
            combobox.openDropdown();
          }}
          onFocus={() => combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown hidden={!text.trim()}>
        <Combobox.Options aria-label="Hits" mah={360} style={{ overflowY: "auto" }}>
          {hits.slice(0, MOST_HITS_LISTED).map(({ id, name, description }) => (
            <Combobox.Option key={id} value={id}>
              <Text size="sm" truncate>
                <b style={{ fontWeight: 600, marginRight: 4 }}>{name}</b> {description}
              </Text>
            </Combobox.Option>
          ))}
        </Combobox.Options>
        <Combobox.Footer fz={12} c="dimmed">
          {countOf(hits.length, "hit")}
          {hits.length > MOST_HITS_LISTED && `, of which the first ${MOST_HITS_LISTED} are listed`}
        </Combobox.Footer>
      </Combobox.Dropdown>
    </Combobox>
  );
}
