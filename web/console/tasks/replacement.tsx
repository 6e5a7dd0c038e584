import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Proposal } from "../../../schema/proposal.ts";
import type { Task } from "../../../schema/task.ts";
import { ask, type Outcome } from "../../centre/api.ts";
import { keepAsking } from "../../centre/keep-asking.ts";
import { isLive } from "../../centre/link.ts";
import { unitName, unitTypeBesideName } from "../../centre/plan.ts";
import { availabilityVersion, centre } from "../../centre/records.ts";
import { formatMinutes } from "../../components/wording.ts";
import { RequestedTag } from "../neighbours/requested-tag.tsx";

/** Null while it loads. The last answer stays while a fresher one is fetched: the centre refuses it if it is outdated. */
export function useReplacement({ incident, replaces }: Task, refusals: number): Outcome<Proposal> | null {
  const answer = useSignal<{ subject: string; outcome: Outcome<Proposal> } | null>(null);
  const subject = replaces.join();
  useEffect(() => {
    if (subject === "") return undefined;
    return keepAsking(
      () => ask<Proposal>(`/incidents/${incident}/proposal`, { replace: replaces }),
      (outcome) => {
        answer.value = { subject, outcome };
      },
    );
  }, [subject, refusals, availabilityVersion.value, centre.value?.planVersion, isLive.value]);
  return answer.value?.subject === subject ? answer.value.outcome : null;
}

export function Replacement({ outcome }: { outcome: Outcome<Proposal> | null }): JSX.Element {
  if (!outcome) return <p class="task-replacement muted">Ersatz wird gesucht …</p>;
  if (!outcome.ok) return <p class="task-replacement task-lack">Kein Ersatzvorschlag. {outcome.text}</p>;
  const { units, shortfalls } = outcome.reply;
  return (
    <ul class="task-replacement" aria-label="Ersatz">
      {units.map((unit) => (
        <li key={unit.id}>
          <span class="grow">
            <span class="muted">Ersatz</span> <b>{unitName(unit.id)}</b>{" "}
            <span class="muted">{unitTypeBesideName(unit.id)}</span> <RequestedTag unit={unit} />
          </span>
          <span class="muted">≈ {formatMinutes(unit.arrivalSeconds)}</span>
        </li>
      ))}
      {units.length === 0 && <li class="task-lack">Kein gleichwertiger Ersatz verfügbar</li>}
      {shortfalls.map(({ need, text }) => (
        <li key={need} class="task-lack">
          {text}
        </li>
      ))}
    </ul>
  );
}
