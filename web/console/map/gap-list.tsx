import type { JSX } from "preact";
import type { CoverageReply } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { unitName, zones } from "../../centre/plan.ts";
import { FailureNotice } from "../../components/notice.tsx";
import { useCommand } from "../../components/use-command.ts";
import { formatMinutes } from "../../components/wording.ts";
import { sendCover } from "./coverage.ts";

type Gaps = CoverageReply["gaps"];

function Gap({ gap: { zone, arrivalSeconds, suggestion } }: { gap: Gaps[number] }): JSX.Element {
  const { isBusy, failure, run } = useCommand();
  return (
    <li class="gap">
      <span class="grow clip">
        <b>{zones.value.get(zone)?.name}</b>{" "}
        <span class="muted">
          {arrivalSeconds === null ? "kein Fahrzeug frei" : `nächste Hilfe ≈ ${formatMinutes(arrivalSeconds)}`}
        </span>
      </span>
      {suggestion === null && <span class="muted">keines entbehrlich</span>}
      {suggestion !== null && mayAct.value && (
        <button
          key={suggestion}
          type="button"
          class="button small"
          data-aim={suggestion}
          aria-disabled={isBusy.value}
          onClick={(): void => void run(() => sendCover(suggestion, zone))}
        >
          Mit {unitName(suggestion)} absichern
        </button>
      )}
      <FailureNotice text={failure.value} />
    </li>
  );
}

export function GapList({ gaps }: { gaps: Gaps }): JSX.Element {
  return (
    <ul aria-label="Ungedeckte Schutzbereiche">
      {gaps.map((gap) => (
        <Gap key={gap.zone} gap={gap} />
      ))}
    </ul>
  );
}
