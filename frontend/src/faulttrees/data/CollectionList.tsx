import { Button, Text, TextInput } from "@mantine/core";
import { IconPencil, IconPlus, IconSearch } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { refreshProject } from "@/api/cache";
import { ConfirmButton } from "@/forms/ConfirmButton";
import { canEdit, useProject } from "@/projects/project";
import { Empty } from "@/ui/Empty";
import { IconButton } from "@/ui/IconButton";
import { ActionsCell, actionsColumn, ListTable } from "@/ui/ListTable";
import { Card, Page } from "@/ui/Page";
import { useDialog } from "@/ui/useDialog";
import { usePage } from "@/ui/usePage";
import { eventNamesOf } from "../model/graph";
import { deleteRecord } from "../records";
import { useTreeFrame } from "../treeFrame";
import type { Collection, NamedRecord } from "./collection";
import { RecordDialog } from "./RecordDialog";

const ROWS_ON_A_PAGE = 50;
const MOST_ROWS_UNSEARCHED = 12;

interface Props {
  collection: Collection<NamedRecord>;
}

export function CollectionList({ collection }: Props) {
  const isEditable = canEdit(useProject());
  const { structure } = useTreeFrame();
  const names = useMemo(() => eventNamesOf(structure), [structure]);
  const adding = useDialog();
  const [wanted, setWanted] = useState("");
  const { title, noun, lead, columns, Overview } = collection;
  const items = collection.itemsOf(structure);
  const { shown, pager } = usePage(
    items.filter(({ name, description }) =>
      `${name} ${description}`.toLowerCase().includes(wanted.trim().toLowerCase()),
    ),
    ROWS_ON_A_PAGE,
  );

  const actions = (
    <>
      {(wanted || items.length > MOST_ROWS_UNSEARCHED) && (
        <TextInput
          aria-label="Search"
          placeholder="Name or description"
          leftSection={<IconSearch />}
          value={wanted}
          onChange={(event) => setWanted(event.currentTarget.value)}
        />
      )}
      {isEditable && (
        <Button leftSection={<IconPlus />} onClick={adding.open}>
          New {noun}
        </Button>
      )}
    </>
  );
  return (
    <Page title={title} lead={lead} actions={actions}>
      <Card>
        {items.length === 0 ? (
          <Empty
            icon={collection.icon}
            title={`No ${noun}s yet`}
            text="Trees that were imported together share their model data."
          />
        ) : (
          <ListTable label={title} columns={[{ title: "Name" }, ...columns, actionsColumn(96)]}>
            {shown.map((item) => (
              <tr key={item.id}>
                <td>
                  <Text size="sm" fw={550}>
                    {item.name}
                  </Text>
                  <Text size="sm" c="dimmed" lineClamp={2}>
                    {item.description}
                  </Text>
                </td>
                {collection
                  .cellsOf(item, (id) => names.get(id) ?? id)
                  .map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                <ActionsCell>
                  {isEditable && <RowActions collection={collection} item={item} />}
                </ActionsCell>
              </tr>
            ))}
          </ListTable>
        )}
        {pager}
      </Card>
      {Overview && items.length > 0 && <Overview />}
      {adding.isOpen && <RecordDialog collection={collection} onClose={adding.close} />}
    </Page>
  );
}

function RowActions({ collection, item }: Props & { item: NamedRecord }) {
  const projectId = useProject().id;
  const editing = useDialog();

  async function remove() {
    await deleteRecord(collection.route, { projectId, id: item.id, version: item.version });
    await refreshProject(projectId);
  }

  return (
    <>
      <IconButton icon={IconPencil} label={`Edit ${item.name}`} onClick={editing.open} />
      <ConfirmButton
        action="Delete"
        subject={item.name}
        consequence={collection.loss}
        perform={remove}
      />
      {editing.isOpen && (
        <RecordDialog collection={collection} item={item} onClose={editing.close} />
      )}
    </>
  );
}
