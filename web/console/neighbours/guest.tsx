import type { JSX } from "preact";
import { guests } from "../../centre/neighbours.ts";
import { StatusDigit, UnitStatus } from "../../components/status-digit.tsx";

/** For a unit that may be a neighbour's. What a silent neighbour last said is not shown as current. */
export function OwnOrGuestStatus({ unit }: { unit: string }): JSX.Element {
  const guest = guests.value.get(unit);
  if (!guest) return <UnitStatus unit={unit} />;
  return <StatusDigit status={guest.owner.silent ? undefined : guest.status} />;
}

export function OwnerTag({ unit }: { unit: string }): JSX.Element | null {
  const owner = guests.value.get(unit)?.owner;
  return owner ? <span class="tag tone-info">{owner.name}</span> : null;
}
