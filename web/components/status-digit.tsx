import "./status-digit.css";
import type { JSX } from "preact";
import { statusLabel } from "../centre/plan.ts";
import { unitStates } from "../centre/records.ts";

export function StatusDigit({ status }: { status: number | undefined }): JSX.Element {
  const label = status === undefined ? "Status unbekannt" : `Status ${status}: ${statusLabel(status)}`;
  return (
    <span class="status-digit" data-status={status} role="img" aria-label={label} title={label}>
      {status ?? "?"}
    </span>
  );
}

export function UnitStatus({ unit }: { unit: string }): JSX.Element {
  return <StatusDigit status={unitStates.get(unit)?.status} />;
}
