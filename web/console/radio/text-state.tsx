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
  dropped: { words: "nicht zugestellt", icon: "cross", tone: "plain" },
};

export function hasFailed({ state }: TextJob): boolean {
  return state === "failed" || state === "dropped";
}

function sentence(job: TextJob): string {
  const cause = hasFailed(job) && job.detail ? `: ${job.detail}` : "";
  return `${job.flash ? "Flash" : "Text"} ${STATES[job.state].words}${cause}`;
}

export function TextState({ job }: { job: TextJob }): JSX.Element {
  return <span class={`tag text-state tone-${STATES[job.state].tone}`}>{sentence(job)}</span>;
}

export function BriefTextState({ job }: { job: TextJob }): JSX.Element {
  const { words, brief = words, icon, tone } = STATES[job.state];
  return (
    <span class={`text-mark tone-${tone}`} role="img" aria-label={sentence(job)} title={sentence(job)}>
      <Icon name={icon} />
      <span>{brief}</span>
    </span>
  );
}
