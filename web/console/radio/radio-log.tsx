import { computed, effect, signal } from "@preact/signals";
import type { JSX } from "preact";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Line } from "../../../schema/journal.ts";
import { latestLines, mergeLines, snapshotCount } from "../../centre/records.ts";
import { Time } from "../../components/time.tsx";

const LINES_KEPT = 30;

const HEARD: string[] = [
  "StatusReported",
  "UnknownRadioHeard",
  "CrewReported",
  "DefectReported",
  "ChannelChanged",
  "LetterChanged",
] satisfies CentreEvent["type"][];

/** A line does not carry its status's meaning, so an undefined one is known by its wording. */
function isUnclear({ type, text }: Line): boolean {
  return type === "UnknownRadioHeard" || (type === "StatusReported" && text.includes("(hier nicht belegt)"));
}

const lines = signal<Line[]>([]);
const unclear = computed(() => lines.value.filter(isUnclear));
const showsUnclearOnly = signal(false);

/** Unclear lines are kept apart, or a busy minute would wash them away unseen. A snapshot may follow a restore, so it starts anew. */
export function keepRadioLog(): () => void {
  let snapshot = 0;
  return effect(() => {
    const known = snapshot === snapshotCount.value ? lines.peek() : [];
    snapshot = snapshotCount.value;
    const all = mergeLines(
      known,
      latestLines.value.filter(({ type }) => HEARD.includes(type)),
    );
    lines.value = mergeLines(all.filter(isUnclear).slice(-LINES_KEPT), all.slice(-LINES_KEPT));
  });
}

export function UnclearFilter(): JSX.Element | null {
  if (unclear.value.length === 0) return null;
  return (
    <button
      type="button"
      class="tag tone-warning"
      aria-pressed={showsUnclearOnly.value}
      title="Unbekannte Kennungen und nicht belegte Status"
      onClick={(): void => {
        showsUnclearOnly.value = !showsUnclearOnly.value;
        document.querySelector(".radio-log")?.scrollIntoView({ block: "nearest" });
      }}
    >
      {showsUnclearOnly.value ? "Alle Meldungen zeigen" : `${unclear.value.length} unklar`}
    </button>
  );
}

export function RadioLog(): JSX.Element {
  const shown = (showsUnclearOnly.value ? unclear : lines).value;
  return (
    <ol class="radio-log" aria-label="Letzte Funkmeldungen">
      {shown.toReversed().map((line) => (
        <li key={line.seq} class={isUnclear(line) ? "is-unclear" : undefined}>
          <Time at={line.at} />
          <span class="clip" title={line.text}>
            {line.emergency && "Notbetrieb: "}
            {line.text}
          </span>
        </li>
      ))}
      {shown.length === 0 && <li>Zuletzt keine Funkmeldung</li>}
    </ol>
  );
}
