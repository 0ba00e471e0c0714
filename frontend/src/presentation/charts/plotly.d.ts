// The partial bundle ships no types. These are the calls that we make.
declare module "plotly.js-basic-dist-min" {
  export interface Plot extends HTMLElement {
    /** Gone once the plot is purged. */
    on?(event: "plotly_click", handle: (click: { points: { pointIndex: number }[] }) => void): void;
  }

  const Plotly: {
    newPlot(
      element: HTMLElement,
      figure: { data: object[]; layout: object; config: object },
    ): Promise<Plot>;
    purge(element: HTMLElement): void;
  };
  export default Plotly;
}
