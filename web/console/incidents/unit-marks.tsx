import type { ComponentChildren, JSX } from "preact";
import type { Assignment, Booking, Crew } from "../../../schema/incident.ts";
import type { TextJob } from "../../../schema/state.ts";
import type { Tone } from "../../components/notice.tsx";
import { inCentreZone, Since } from "../../components/time.tsx";
import { formatDuration } from "../../components/wording.ts";
import { TextState } from "../radio/text-state.tsx";
import { hasTurnedOut } from "./assignments.ts";

const BOOKINGS: Record<Booking, string> = {
  "self-reported": "ohne Alarm: Eigenmeldung",
  local: "ohne Alarm: örtliche Feuerwehr",
  officer: "ohne Alarm: Führungskraft",
  escort: "ohne Alarm: Begleitfahrzeug",
  transport: "ohne Alarm: Mannschaftstransport",
  resumed: "wieder gebucht",
  lent: "der KEZ überlassen",
};

function mark(text: ComponentChildren, tone: Tone | "plain" = "plain"): JSX.Element {
  return <span class={`tag tone-${tone}`}>{text}</span>;
}

function crewText({ leaders, others, paWearers, shortage }: Crew): string {
  return `Stärke ${shortage ?? `${leaders}/${others}${paWearers === null ? "" : `, ${paWearers} PA`}`}`;
}

/** Status 6 before turning out is a failure, not Rüstzeit. */
function refitting(assignment: Assignment): JSX.Element | null {
  const { notReadyAt, readyAgainAt, releasedAt } = assignment;
  if (!notReadyAt) return null;
  const name = hasTurnedOut(assignment) && !assignment.defect ? "Rüstzeit" : "Nicht bereit";
  if (readyAgainAt) return mark(`${name} ${formatDuration(Date.parse(readyAgainAt) - Date.parse(notReadyAt))}`);
  if (releasedAt) return mark(`${name} ab ${inCentreZone(notReadyAt, "minute")}`);
  return mark(
    <>
      {name} seit <Since at={notReadyAt} />
    </>,
    "warning",
  );
}

/** What there is to know of a unit beyond its times, as a row beneath its own. */
export function UnitMarks({
  assignment,
  failedText,
}: {
  assignment: Assignment;
  failedText?: TextJob;
}): JSX.Element | null {
  const { crew, defect, turnedBackAt, booking, replaced, notReadyAt } = assignment;
  if (!(crew || defect || turnedBackAt || booking || replaced || notReadyAt || failedText)) return null;
  return (
    <tr class="unit-marks">
      <td colSpan={6}>
        {failedText && <TextState job={failedText} />}
        {defect && mark(`Defekt: ${defect}`, "warning")}
        {crew && mark(crewText(crew), crew.shortage ? "warning" : "plain")}
        {turnedBackAt && mark(`abbestellt ${inCentreZone(turnedBackAt, "minute")}`, "info")}
        {replaced && mark("Ersatz geregelt")}
        {booking && mark(BOOKINGS[booking])}
        {refitting(assignment)}
      </td>
    </tr>
  );
}
