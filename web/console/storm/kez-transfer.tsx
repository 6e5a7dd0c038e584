import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { mayAct } from "../../centre/access.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { selectedIncident } from "../incidents/selection.ts";
import { stormCommand, stormOver } from "./storms.ts";

interface Transfer {
  district: string;
  step: "send" | "take-back";
  where: string;
  label: string;
}

function transferOf({ id, kind, priority, alarmedAt, storm: work, location }: Incident): Transfer | null {
  if (work && liesWithKez(work))
    return { district: work.district, step: "take-back", where: "liegt bei der KEZ", label: "Zurückholen" };
  const storm = location.unplaced ? undefined : stormOver(location.zone);
  if (storm && storm.incident !== id && kind === "call" && priority === 3 && alarmedAt === null)
    return { district: storm.district, step: "send", where: "liegt bei der Leitstelle", label: "An die KEZ geben" };
  if (work?.state !== "left-over") return null;
  return { district: work.district, step: "take-back", where: "blieb vom Unwetter übrig", label: "Übernehmen" };
}

function Offer({ incident, transfer }: { incident: Incident; transfer: Transfer }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  const { district, step, where, label } = transfer;
  return (
    <footer class="kez-transfer">
      <span class="grow clip muted">
        {incident.number} {where}
      </span>
      <button
        type="button"
        class="button small"
        aria-disabled={isBusy.value}
        onClick={({ detail }): void => {
          // A double click's second half would undo the first.
          if (detail < 2) void run(() => stormCommand(district, step, { incidents: [incident.id] }));
        }}
      >
        {label}
      </button>
      <FailureNotice text={failure.value} />
    </footer>
  );
}

/** Gives the selected incident to its district's KEZ, or takes it from there. */
export function KezTransfer(): JSX.Element | null {
  const incident = selectedIncident.value;
  const transfer = mayAct.value && incident?.state === "open" ? transferOf(incident) : null;
  return incident && transfer ? <Offer key={incident.id} incident={incident} transfer={transfer} /> : null;
}
