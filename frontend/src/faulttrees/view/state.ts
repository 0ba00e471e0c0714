// What one person sees of a tree. The model itself is never changed here.
import { layOut } from "../layout/layout";
import { metricsOf } from "../layout/metrics";
import { openingGates } from "../layout/opening";
import { fittingZoom, type Size } from "../layout/viewport";
import { gatesAbove, homeOf, restrictTo, type Graph, type Spot } from "../model/graph";
import { lightUp } from "../model/lighting";

/** A lit path shows in colour, so it can be followed at a smaller size than text can be read. */
const SMALLEST_LIT_ZOOM = 0.6;

/** Where the canvas should move once the new state is drawn. */
export type Move = { to: "opening" | "lit" } | { to: "centre" | "show" | "inputs"; spot: Spot };

export interface ViewState {
  expanded: ReadonlySet<string>;
  selected: Spot | undefined;
  /** Names of the events that are lit. */
  cutSet: readonly string[] | undefined;
  /** Only the lit paths are drawn. */
  isolated: boolean;
  /** The tree runs from left to right. */
  sideways: boolean;
  move: Move;
}

export type ViewAction =
  | { type: "select" | "reveal"; spot: Spot }
  | { type: "toggle"; gate: string }
  | { type: "light"; cutSet: readonly string[]; screen: Size }
  | { type: "isolate"; isolated: boolean }
  | { type: "collapse-all" | "expand-all" | "deselect" | "unlight" | "turn" };

export function openingState(graph: Graph, screen: Size, sideways = false): ViewState {
  return {
    expanded: openingGates(graph, screen, sideways),
    sideways,
    selected: undefined,
    cutSet: undefined,
    isolated: false,
    move: { to: "opening" },
  };
}

function expandedTo(graph: Graph, state: ViewState, spots: Spot[]): Set<string> {
  return new Set([...state.expanded, ...gatesAbove(graph, spots)]);
}

/** The lit paths within the whole tree. */
function inContext(graph: Graph, state: ViewState): ViewState {
  const { trace } = lightUp(graph, state.cutSet ?? []);
  const spots = [...trace].flatMap((parent) =>
    graph.inputs
      .get(parent)!
      .filter((node) => trace.has(node))
      .map((node) => ({ node, parent })),
  );
  return {
    ...state,
    isolated: false,
    expanded: expandedTo(graph, state, spots),
    move: { to: "lit" },
  };
}

function light(graph: Graph, state: ViewState, screen: Size): ViewState {
  const isolated: ViewState = { ...state, isolated: true, move: { to: "lit" } };
  if (state.isolated) return isolated;
  const whole = inContext(graph, state);
  const { bounds } = layOut(
    graph,
    (gate) => whole.expanded.has(gate),
    metricsOf(graph, state.sideways),
  );
  return fittingZoom(bounds, screen) >= SMALLEST_LIT_ZOOM ? whole : isolated;
}

function reveal(graph: Graph, state: ViewState, spot: Spot): ViewState {
  if (state.isolated) {
    const traced = restrictTo(graph, lightUp(graph, state.cutSet ?? []).trace);
    const users = traced.users.get(spot.node);
    if (users) {
      const selected =
        spot.parent && users.includes(spot.parent) ? spot : homeOf(traced, spot.node);
      return { ...state, selected, move: { to: "centre", spot: selected } };
    }
  }
  return {
    ...state,
    isolated: false,
    expanded: expandedTo(graph, state, [spot]),
    selected: spot,
    move: { to: "centre", spot },
  };
}

function toggle(graph: Graph, state: ViewState, gate: string): ViewState {
  if (state.isolated) return state;
  const [expanded, spot] = [new Set(state.expanded), homeOf(graph, gate)];
  if (!expanded.delete(gate))
    return { ...state, expanded: expanded.add(gate), move: { to: "inputs", spot } };
  const hidesSelection = state.selected && gatesAbove(graph, [state.selected]).has(gate);
  return {
    ...state,
    expanded,
    selected: hidesSelection ? spot : state.selected,
    move: { to: "show", spot },
  };
}

export function reduceView(graph: Graph, state: ViewState, action: ViewAction): ViewState {
  switch (action.type) {
    case "select":
      return { ...state, selected: action.spot, move: { to: "show", spot: action.spot } };
    case "reveal":
      return reveal(graph, state, action.spot);
    case "deselect":
      return { ...state, selected: undefined };
    case "turn":
      return {
        ...state,
        sideways: !state.sideways,
        move: state.selected ? { to: "centre", spot: state.selected } : { to: "lit" },
      };
    case "toggle":
      return toggle(graph, state, action.gate);
    case "expand-all":
      return {
        ...state,
        isolated: false,
        expanded: new Set(graph.nodes.keys()),
        move: state.selected ? { to: "centre", spot: state.selected } : { to: "opening" },
      };
    case "collapse-all":
      return {
        ...state,
        isolated: false,
        expanded: new Set([graph.top]),
        selected: undefined,
        move: { to: "opening" },
      };
    case "light":
      return light(graph, { ...state, cutSet: action.cutSet, selected: undefined }, action.screen);
    case "isolate":
      return action.isolated
        ? { ...state, isolated: true, selected: undefined, move: { to: "lit" } }
        : inContext(graph, state);
    case "unlight":
      if (!state.isolated) return { ...state, cutSet: undefined };
      return {
        ...state,
        cutSet: undefined,
        isolated: false,
        selected: undefined,
        move: { to: "opening" },
      };
  }
}
