import { Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useMemo, useRef } from "react";
import type { Chart } from "@/api/types";
import { Notice } from "@/ui/Notice";
import { figureOf } from "./charts/figure";
import { Section } from "./Section";

const plotlyQuery = {
  queryKey: ["plotly"],
  queryFn: async () => (await import("plotly.js-basic-dist-min")).default,
  staleTime: Infinity,
  structuralSharing: false,
};

export function ResultChart({
  chart,
  onChoose,
}: {
  chart: Chart;
  onChoose?: (label: string) => void;
}) {
  const { data: Plotly, isError } = useQuery(plotlyQuery);
  const { ref: frame, width } = useElementSize();
  const plot = useRef<HTMLDivElement>(null);
  const chooseBar = useEffectEvent(
    (index: number) => chart.type === "bar" && onChoose?.(chart.labels[index]!),
  );
  const { data, layout } = useMemo(() => figureOf(chart, width), [chart, width]);

  useEffect(() => {
    const element = plot.current;
    if (!Plotly || !element || width === 0) return;
    const config = { displayModeBar: false, showTips: false };
    void Plotly.newPlot(element, { data, layout: { ...layout, width }, config }).then((drawn) =>
      drawn.on?.("plotly_click", ({ points: [point] }) => point && chooseBar(point.pointIndex)),
    );
    return () => Plotly.purge(element);
  }, [Plotly, data, layout, width]);

  return (
    <Section title={chart.title} note={chart.note}>
      <Notice tone="bad">{isError && "The chart could not be loaded. Load the page again."}</Notice>
      <figure ref={frame} aria-label={chart.title} style={{ margin: 0 }}>
        <div ref={plot} style={{ height: layout.height, overflow: "hidden" }} />
        <Text component="figcaption" fz={12} c="dimmed" ta="center">
          {(chart.type === "line" ? chart.x_axis : chart.axis).title}
        </Text>
      </figure>
    </Section>
  );
}
