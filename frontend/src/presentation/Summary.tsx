import { sentence } from "@/api/errors";
import type { Presentation } from "@/api/types";
import { Notice } from "@/ui/Notice";
import classes from "./Summary.module.css";

const ACCURACY_TITLES = { exact: "Exact", bounded: "Bounded", approximate: "Approximate" };

/** The head of any result: its figures, how far they can be trusted, and its warnings. */
export function Summary({
  presentation,
  isOutdated,
}: {
  presentation: Presentation;
  isOutdated: boolean;
}) {
  const { figures, accuracy, method, warnings } = presentation;
  return (
    <>
      <dl className={classes.figures}>
        {figures.map(({ label, text, unit, note }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <span className={isOutdated ? "outdated" : undefined}>
                {text} {unit}
              </span>
              {note && <small>{note}</small>}
            </dd>
          </div>
        ))}
      </dl>
      <p className={classes.method}>
        <b>{ACCURACY_TITLES[accuracy]}.</b> {sentence(method)}
      </p>
      {warnings.length > 0 && (
        <Notice tone="caution">
          {warnings.map((warning, index) => (
            <div key={index} className={classes.warning}>
              {sentence(warning)}
            </div>
          ))}
        </Notice>
      )}
    </>
  );
}
