import type { JSX } from "preact";
import type { LetterJob } from "../../../schema/state.ts";

const STATES: Record<LetterJob["state"], { words: string; tone: string }> = {
  queued: { words: "wird gesendet …", tone: "tone-info" },
  sent: { words: "gesendet", tone: "tone-good" },
  failed: { words: "nicht gesendet: ansprechen", tone: "tone-danger" },
  dropped: { words: "nicht gesendet", tone: "" },
};

export function LetterState({ job }: { job: LetterJob }): JSX.Element {
  const { words, tone } = STATES[job.state];
  return (
    <span class={`tag letter-state ${tone}`} title={job.detail ?? undefined}>
      {job.letter} {words}
    </span>
  );
}
