import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Incident } from "../../../../schema/incident.ts";
import type { ForcesReply } from "../../../../schema/replies.ts";
import { type Outcome, read } from "../../../centre/api.ts";
import { isLive } from "../../../centre/link.ts";
import { Dialog } from "../../../components/dialog.tsx";
import { FailureNotice, Loading } from "../../../components/notice.tsx";
import { closeForm } from "../open-form.ts";
import { summaryOf } from "./form-dialog.tsx";

/** The alarmed units with their state, for the Einsatzleiter who asks (Dienstanweisung ILS Donau-Iller, 1.6). */
export function RollCall({ incident }: { incident: Incident }): JSX.Element {
  const outcome = useSignal<Outcome<ForcesReply> | null>(null);
  useEffect(() => {
    let isWanted = true;
    void read<ForcesReply>(`/incidents/${incident.id}/forces`).then((answer) => {
      if (isWanted) outcome.value = answer;
    });
    return (): void => {
      isWanted = false;
    };
  }, [incident.assignments, incident.stations, incident.aid, isLive.value]);
  const answer = outcome.value;
  return (
    <Dialog title="Kräfte zum Vorlesen" onClose={closeForm}>
      <p class="form-about">{summaryOf(incident)}</p>
      {!answer && <Loading>Die Liste wird geladen …</Loading>}
      {answer && !answer.ok && <FailureNotice text={answer.text} />}
      {answer?.ok && (
        <ul class="roll-call">
          {answer.reply.forces.map(({ unit, callSign, state }) => (
            <li key={unit}>
              <b>{callSign}</b> <span>{state}</span>
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
