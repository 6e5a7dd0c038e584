import type { JSX } from "preact";
import type { Incident } from "../../../schema/incident.ts";
import { now } from "../../centre/clock.ts";
import { type HelpTime, helpTimeOf } from "./help-time.ts";

export function HelpTag({ time }: { time: HelpTime }): JSX.Element {
  return <span class={`tag help-clock tone-${time.tone}`}>Hilfsfrist {time.text}</span>;
}

export function HelpClock({ incident }: { incident: Incident }): JSX.Element | null {
  const time = helpTimeOf(incident, now.value);
  return time && <HelpTag time={time} />;
}

export function BriefHelpClock({ incident }: { incident: Incident }): JSX.Element | null {
  const time = helpTimeOf(incident, now.value);
  if (!time?.brief) return null;
  return (
    <span class={`help-clock is-brief tone-${time.tone}`} title={`Hilfsfrist ${time.text}`}>
      HF {time.brief}
    </span>
  );
}
