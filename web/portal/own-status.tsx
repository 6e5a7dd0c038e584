import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { BoardUnit } from "../../schema/stations.ts";
import { command, type Outcome } from "../centre/api.ts";
import { CommandButton } from "../components/command-button.tsx";

const OWN_STATUSES = { 3: "Ausgerückt", 4: "Am Einsatzort", 1: "Wieder frei", 2: "Im Gerätehaus" };

/** The status that usually comes after each. */
const NEXT_STATUSES: Record<number, (keyof typeof OWN_STATUSES)[]> = { 1: [3, 2], 2: [3], 3: [4, 1], 4: [1, 2] };

/** The next status takes the place of the button just pressed, and a double tap must not send it too. */
const DEAF_FOR_MS = 1500;

export function OwnStatus({ unit, mayTurnOut }: { unit: BoardUnit; mayTurnOut: boolean }): JSX.Element | null {
  const settled = useSignal(unit.status);
  useEffect(() => {
    const timer = setTimeout(() => {
      settled.value = unit.status;
    }, DEAF_FOR_MS);
    return (): void => clearTimeout(timer);
  }, [unit.status]);
  if (!unit.lacksFms) return null;
  return (
    <fieldset class="controls" disabled={settled.value !== unit.status}>
      {NEXT_STATUSES[unit.status]
        ?.filter((status) => mayTurnOut || status === 2)
        .map((status) => (
          <CommandButton
            key={status}
            send={(): Promise<Outcome<unknown>> => command(`/units/${unit.id}/own-status`, { status })}
          >
            {OWN_STATUSES[status]}
          </CommandButton>
        ))}
    </fieldset>
  );
}
