import { Status } from "@/ui/Status";
import { STATES } from "./state";

export function StateBadge({ state }: { state: keyof typeof STATES }) {
  return <Status tone={STATES[state].tone}>{STATES[state].title}</Status>;
}
