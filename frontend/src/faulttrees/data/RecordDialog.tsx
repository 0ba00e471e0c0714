import { SimpleGrid, TextInput } from "@mantine/core";
import { FormDialog } from "@/forms/FormDialog";
import { listOfText } from "@/forms/lists";
import { useRecordForm } from "@/forms/useRecordForm";
import { useProject } from "@/projects/project";
import { eventNamesOf } from "../model/graph";
import { changeRecord, createRecord } from "../records";
import { useTreeFrame } from "../treeFrame";
import { changedFields } from "./changes";
import type { Collection, NamedRecord, Texts } from "./collection";

interface Props {
  collection: Collection<NamedRecord>;
  /** None for a new one. */
  item?: NamedRecord;
  onClose: () => void;
}

export function RecordDialog({ collection, item, onClose }: Props) {
  const projectId = useProject().id;
  const { structure } = useTreeFrame();
  const { route, noun, Fields } = collection;
  const saved = {
    name: item?.name ?? "",
    description: item?.description ?? "",
    ...collection.textsOf(item, structure),
  };
  const bodyOf = (texts: Texts) => ({
    name: texts.name,
    description: texts.description,
    ...collection.bodyOf(texts, item),
  });
  const form = useRecordForm<string>({
    projectId,
    version: item?.version ?? 0,
    saved,
    save(typed, version) {
      const body = bodyOf({ ...saved, ...typed });
      const { namespace } = structure.gates[0]!;
      return item
        ? changeRecord(
            route,
            { projectId, id: item.id, version },
            changedFields(bodyOf(saved), body),
          )
        : createRecord(route, projectId, { ...body, namespace });
    },
    describe(text) {
      const names = eventNamesOf(structure);
      const values = /^\["[-0-9a-f",]+"\]$/.test(text) ? listOfText(text) : [text];
      return values.map((value) => names.get(value) ?? value).join(", ");
    },
    onSaved: onClose,
  });
  return (
    <FormDialog
      title={`${item ? "Edit" : "New"} ${noun}`}
      action={item ? "Save" : "Add"}
      wide
      form={form}
      onClose={onClose}
    >
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label="Name"
          required
          data-autofocus
          autoComplete="off"
          {...form.field("name")}
        />
        <TextInput label="Description" autoComplete="off" {...form.field("description")} />
      </SimpleGrid>
      <Fields form={form} />
    </FormDialog>
  );
}
