import "./status-digit.css";
import type { JSX } from "preact";
import { statusLabel } from "../centre/plan.ts";
import { unitStates } from "../centre/records.ts";

/** Without `text`, the plan says what the status means. */
export function StatusDigit({ status, text }: { status: number | undefined; text?: string }): JSX.Element {
  const label = text ?? (status === undefined ? "Status unbekannt" : `Status ${status}: ${statusLabel(status)}`);
  return (
    <span class="status-digit" data-status={status} role="img" aria-label={label} title={label}>
      {status ?? "?"}
    </span>
  );
}

export function UnitStatus({ unit }: { unit: string }): JSX.Element {
  return <StatusDigit status={unitStates.get(unit)?.status} />;
}
