import { useState } from "react";
import { refreshProject } from "@/api/cache";
import { hasStatus } from "@/api/errors";
import { useForm, type Texts } from "./useForm";

const CONFLICT = "Somebody else has changed this meanwhile. Save again to apply what you typed.";

interface Options<Field extends string> {
  projectId: string;
  version: number;
  saved: Texts<Field>;
  save: (typed: Partial<Texts<Field>>, version: number) => Promise<unknown>;
  onSaved?: () => void;
  /** Words for a saved text that is not fit to be read, such as a list of ids. */
  describe?: (text: string) => string;
}

/** Edits a stored record. It sends only what was typed, against the version that typing began at. */
export function useRecordForm<Field extends string>({
  projectId,
  version,
  saved,
  save,
  onSaved,
  describe = String,
}: Options<Field>) {
  const [baseVersion, setBaseVersion] = useState(version);
  const form = useForm(saved, async (_values, typed) => {
    try {
      await save(typed, baseVersion);
    } finally {
      await refreshProject(projectId);
    }
    onSaved?.();
  });
  const inConflict = hasStatus(form.failure, 412);
  // The live feed must not move the base under a draft, or a conflict would pass unseen.
  const followsRecord = !form.isDirty || inConflict;
  if (followsRecord && baseVersion !== version) setBaseVersion(version);

  return {
    ...form,
    error: inConflict ? CONFLICT : form.error,
    field(name: Field) {
      const differs = inConflict && form.values[name] !== saved[name];
      return {
        ...form.field(name),
        ...(differs && { error: `Now saved: ${describe(saved[name]) || "nothing"}` }),
      };
    },
  };
}
