import "./text-state.css";
import type { JSX } from "preact";
import type { TextJob } from "../../../schema/state.ts";
import { Icon, type IconName } from "../../components/icon.tsx";
import type { Tone } from "../../components/notice.tsx";

/** Only the radio's own report shows that a text has arrived, so "sent" is not green. */
const STATES: Record<TextJob["state"], { words: string; brief?: string; icon: IconName; tone: Tone | "plain" }> = {
  queued: { words: "wartet", icon: "clock", tone: "plain" },
  sent: { words: "gesendet, Empfang unbestätigt", brief: "unbestätigt", icon: "sent", tone: "info" },
  received: { words: "empfangen", icon: "check", tone: "good" },
  read: { words: "gelesen", icon: "double-check", tone: "good" },
  failed: { words: "nicht zugestellt", icon: "warning", tone: "danger" },
  dropped: { words: "entfallen", icon: "cross", tone: "plain" },
};

function sentence({ flash, state, detail }: TextJob): string {
  return `${flash ? "Flash" : "Text"} ${STATES[state].words}${detail ? `: ${detail}` : ""}`;
}

export function TextState({ job }: { job: TextJob }): JSX.Element {
  return <span class={`tag text-state tone-${STATES[job.state].tone}`}>{sentence(job)}</span>;
}

/** In few words, as long as the text is not known to have arrived. */
export function doubtAbout({ state }: TextJob): string | null {
  const { words, brief = words } = STATES[state];
  return state === "queued" || state === "sent" ? `Text ${brief}` : null;
}

export function TextMark({ job }: { job: TextJob }): JSX.Element {
  const { icon, tone } = STATES[job.state];
  return (
    <span class={`text-mark tone-${tone}`} role="img" aria-label={sentence(job)} title={sentence(job)}>
      <Icon name={icon} />
    </span>
  );
}
