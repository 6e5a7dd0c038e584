import "./timeline.css";
import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Line } from "../../../schema/journal.ts";
import type { TimelineReply } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { read } from "../../centre/api.ts";
import { isLive } from "../../centre/link.ts";
import { mergeLines, onLines, snapshotCount } from "../../centre/records.ts";
import { FailureNotice, Loading } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { openForm } from "./open-form.ts";

const RETRY_AFTER_MS = 3000;

/** The newest line's button is the list's one tab stop; the arrow keys lead to the others. */
function CorrectButton({ incident, line, isFirst }: { incident: string; line: Line; isFirst: boolean }): JSX.Element {
  function correct(): void {
    openForm.value = { kind: "correction", incident, line };
  }
  return (
    <button type="button" class="button small" data-row tabIndex={isFirst ? 0 : -1} onClick={correct}>
      Berichtigen
    </button>
  );
}

/** With `incident`, its lines can be corrected. */
export function Lines({ lines, incident }: { lines: Line[]; incident?: string }): JSX.Element {
  const wrong = new Set(lines.map(({ corrects }) => corrects));
  return (
    <ol class="lines">
      {lines.toReversed().map((line, index) => (
        <li key={line.seq} data-type={line.type}>
          <Time at={line.at} />
          <span class="line-text">{wrong.has(line.seq) ? <del title="Berichtigt">{line.text}</del> : line.text}</span>
          {line.emergency ? (
            <span class="tag" title={`${line.actor}, nachträglich übernommen`}>
              Notbetrieb
            </span>
          ) : (
            <span class="muted clip">{line.actor}</span>
          )}
          {incident && mayAct.value && <CorrectButton incident={incident} line={line} isFirst={index === 0} />}
        </li>
      ))}
    </ol>
  );
}

export function Timeline({ incident }: { incident: string }): JSX.Element {
  const lines = useSignal<Line[]>([]);
  const failure = useSignal<string | null>(null);
  // After a restore, the lines that this console has may be in the journal no more.
  useEffect(() => {
    lines.value = [];
  }, [snapshotCount.value]);
  useEffect(() => {
    let isWanted = true;
    function add(added: Line[]): void {
      if (added.length > 0) lines.value = mergeLines(lines.peek(), added);
    }
    async function load(): Promise<void> {
      if (!isWanted) return;
      const outcome = await read<TimelineReply>(`/incidents/${incident}/timeline`);
      if (!isWanted) return;
      failure.value = outcome.ok ? null : `Der Verlauf ist unvollständig. ${outcome.text}`;
      if (outcome.ok) add(outcome.reply.lines);
      else setTimeout(load, RETRY_AFTER_MS);
    }
    const stopListening = onLines((added) => add(added.filter((line) => line.incident === incident)));
    if (isLive.peek() || lines.peek().length === 0) void load();
    return (): void => {
      isWanted = false;
      stopListening();
    };
  }, [incident, snapshotCount.value, isLive.value]);
  if (lines.value.length === 0 && !failure.value) return <Loading>Der Verlauf wird geladen …</Loading>;
  return (
    <>
      <FailureNotice text={failure.value} />
      <Lines lines={lines.value} incident={incident} />
    </>
  );
}
