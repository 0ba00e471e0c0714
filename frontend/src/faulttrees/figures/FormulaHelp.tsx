import { ActionIcon, Popover, Text } from "@mantine/core";
import { IconMathFunction } from "@tabler/icons-react";
import { Fragment } from "react";
import classes from "./Figures.module.css";

const EXAMPLES = [
  ["120 FIT, 0.1/a, 6 months", "A number with its unit; hours if it has none"],
  ["2 * lambda_pump", "Parameters by name, with + - * / ^"],
  ['"pump rate" / 2', "A name with spaces or signs, in quotes"],
  ["min(a, b), exp(x), ite(c, a, b)", "Functions, as in Open-PSA"],
  ["exponential(120 FIT, time)", "Only in a formula of time"],
  ["lognormal(120 FIT, 3)", "The mean, and the error factor at 95 %"],
  ["normal(mean, deviation)", "Normal"],
  ["uniform(low, high)", "Uniform"],
  ["gamma(shape, scale), beta(a, b)", "Gamma and beta"],
  ["histogram(start, end, weight, …)", "Each bin by its end and its weight"],
];

export function FormulaHelp() {
  return (
    <Popover position="top" shadow="md" width={560} trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon size={24} aria-label="Help on formulas" title="Help on formulas">
          <IconMathFunction />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown>
        <Text
          size="sm"
          fw={600}
          tabIndex={-1}
          data-autofocus
          data-mantine-stop-propagation
          style={{ outline: "none" }}
        >
          Every figure takes a number or a formula
        </Text>
        <dl className={classes.help}>
          {EXAMPLES.map(([example, meaning]) => (
            <Fragment key={example}>
              <dt>{example}</dt>
              <dd>{meaning}</dd>
            </Fragment>
          ))}
        </dl>
        <Text fz={12} c="dimmed">
          A distribution counts as its mean, except in the uncertainty analysis. To have several
          events share one draw, put it in a parameter.
        </Text>
      </Popover.Dropdown>
    </Popover>
  );
}
