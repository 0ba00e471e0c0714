import { Text } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useRef } from "react";
import type { BarChart } from "@/api/types";
import { Notice } from "@/ui/Notice";
import { barFigure, heightOf } from "./barFigure";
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
  chart: BarChart;
  onChoose?: (label: string) => void;
}) {
  const { data: Plotly, isError } = useQuery(plotlyQuery);
  const { ref: frame, width } = useElementSize();
  const plot = useRef<HTMLDivElement>(null);
  const chooseBar = useEffectEvent((index: number) => onChoose?.(chart.labels[index]!));

  useEffect(() => {
    const element = plot.current;
    if (!Plotly || !element || width === 0) return;
    void Plotly.newPlot(element, barFigure(chart, width)).then((drawn) =>
      drawn.on?.("plotly_click", ({ points: [point] }) => point && chooseBar(point.pointIndex)),
    );
    return () => Plotly.purge(element);
  }, [Plotly, chart, width]);

  return (
    <Section title={chart.title} note={chart.note}>
      <Notice tone="bad">{isError && "The chart could not be loaded. Load the page again."}</Notice>
      <figure ref={frame} aria-label={chart.title} style={{ margin: 0 }}>
        <div ref={plot} style={{ height: heightOf(chart), overflow: "hidden" }} />
        <Text component="figcaption" fz={12} c="dimmed" ta="center">
          {chart.axis.title}
        </Text>
      </figure>
    </Section>
  );
}
