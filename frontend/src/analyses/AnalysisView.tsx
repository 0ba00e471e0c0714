import { Button, Group, Loader, Text, Title } from "@mantine/core";
import { IconPlayerPlay } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import type { Analysis } from "@/api/types";
import { useForm } from "@/forms/useForm";
import { useProject } from "@/projects/project";
import { Notice } from "@/ui/Notice";
import type { Additions } from "./additions";
import classes from "./Analysis.module.css";
import { AnalysisResult } from "./AnalysisResult";
import { startAnalysis } from "./runs";
import { SettingField } from "./SettingField";
import { matches, settingsOf, textsOf, type Settings } from "./settings";

interface Props {
  subject: string;
  analysis: Analysis;
  additions: Additions;
}

/** The form of an analysis of any kind, beside its latest run. */
export function AnalysisView({ subject, analysis, additions }: Props) {
  const projectId = useProject().id;
  const { kind, title, summary, form: fields, latest } = analysis;
  const start = (settings: Settings) => startAnalysis(projectId, { subject, kind, settings });
  const form = useForm(textsOf(fields, latest?.settings ?? {}), (texts) =>
    start(settingsOf(fields, texts)),
  );
  const { mutate: startWith } = useMutation({ mutationFn: start, onMutate: form.discard });
  const isDefault = Object.keys(settingsOf(fields, form.values)).length === 0;

  // A long form scrolls, so a refused setting may be out of view.
  const element = useRef<HTMLFormElement>(null);
  useEffect(() => {
    if (form.failure) element.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
  }, [form.failure]);

  function restoreDefaults() {
    for (const [name, text] of Object.entries(textsOf(fields, {}))) form.set(name, text);
  }

  return (
    <>
      <form
        ref={element}
        className={classes.settings}
        aria-label="Settings"
        noValidate
        onSubmit={form.submit}
      >
        <div className={classes.fields}>
          <div>
            <Title order={2}>{title}</Title>
            <Text fz={12} c="dimmed">
              {summary}
            </Text>
          </div>
          {fields.map((field) => (
            <SettingField key={field.name} field={field} form={form} />
          ))}
        </div>
        <div className={classes.buttons}>
          <Notice tone="bad">
            {form.error ?? (form.failure && "Nothing was run. Correct the marked settings.")}
          </Notice>
          <Group gap="xs">
            <Button
              type="submit"
              leftSection={form.isPending ? <Loader size={16} color="white" /> : <IconPlayerPlay />}
              aria-busy={form.isPending}
            >
              Run
            </Button>
            {!isDefault && (
              <Button variant="default" onClick={restoreDefaults}>
                Restore the defaults
              </Button>
            )}
          </Group>
        </div>
      </form>
      <AnalysisResult
        analysis={analysis}
        additions={additions}
        matchesForm={matches(fields, form.values, latest?.settings ?? {})}
        runAgain={form.submit}
        start={startWith}
      />
    </>
  );
}
