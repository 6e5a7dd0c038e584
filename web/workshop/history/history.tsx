import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type {
  ChangesReply,
  DraftReply,
  PlanVersion,
  PlanVersionsReply,
  RowChange,
  Scheduled,
} from "../../../schema/workshop.ts";
import { Action } from "../../account/action.tsx";
import { Field } from "../../account/form.tsx";
import { Card, Listing, Loaded } from "../../account/page.tsx";
import { usePolling } from "../../account/use-polling.ts";
import { useReading } from "../../account/use-reading.ts";
import { dateAndTime } from "../../account/wording.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { Empty } from "../../components/notice.tsx";
import { counted, joined } from "../../components/wording.ts";
import { timeZoneOf } from "../book.ts";
import { ChangeList } from "../change-list.tsx";
import { draftPath, reloadDraft } from "../draft.ts";
import { Downloads } from "../files/downloads.tsx";
import { MAX_NOTE_LENGTH } from "../publishing/publish-form.tsx";

const READ_EVERY_MS = 5000;
const READ_WITHIN_MS = 30_000;

type Props = { draft: DraftReply; onChanged(): void };

function Waiting({ draft, scheduled, onChanged }: Props & { scheduled: Scheduled[] }): JSX.Element {
  return (
    <Card title="Vorgemerkt">
      <Listing columns={["Gilt ab", "Notiz", ""]}>
        {scheduled.map(({ id, at, author, note, district, changes, hindrance }) => (
          <tr key={id}>
            <td>
              <time>{dateAndTime(at, timeZoneOf(draft.book))}</time>
            </td>
            <td>
              {note}
              <small>{joined(author, district?.name, counted(changes, "Änderung", "Änderungen"))}</small>
              {hindrance && <small class="fault">{hindrance}</small>}
            </td>
            <td>
              {(draft.district === null || draft.district.id === district?.id) && (
                <div class="row-actions">
                  <Action
                    label="Zurückziehen …"
                    look="small"
                    title="Vormerkung zurückziehen"
                    action="Zurückziehen"
                    send={(): Promise<Outcome<unknown>> => submit("DELETE", `/scheduled-plans/${id}`)}
                    onClosed={onChanged}
                  >
                    <p>Die Änderungen treten nicht in Kraft und stehen wieder in ihrem Entwurf.</p>
                  </Action>
                </div>
              )}
            </td>
          </tr>
        ))}
      </Listing>
    </Card>
  );
}

/** What restoring the version would change now. */
function Undoing({ draft, version }: { draft: DraftReply; version: number }): JSX.Element {
  const reading = useReading(() =>
    read<ChangesReply>(`/plans/${version}/changes?against=${draft.baseVersion}`, READ_WITHIN_MS),
  );
  const isOwn = ({ table, row }: RowChange): boolean =>
    !draft.lockedTables.includes(table) && !draft.lockedRows[table]?.includes(row);
  return (
    <div class="card undoing">
      <Loaded from={reading}>{({ changes }): JSX.Element => <ChangeList changes={changes.filter(isOwn)} />}</Loaded>
    </div>
  );
}

function Version({ draft, version, onChanged }: Props & { version: number }): JSX.Element {
  const reading = useReading(() => read<ChangesReply>(`/plans/${version}/changes`, READ_WITHIN_MS));
  const tools = (
    <div class="workshop-controls">
      <Downloads path={`/plans/${version}/export`} look="small" />
      {version !== draft.baseVersion && (
        <Action
          label="Wiederherstellen …"
          look="small"
          title={`Fassung ${version} wiederherstellen`}
          action="Jetzt in Kraft setzen"
          send={(entered): Promise<Outcome<unknown>> =>
            submit("POST", draftPath(`/plans/${version}/restore`), { note: entered("note") })
          }
          onClosed={onChanged}
        >
          <p>
            {draft.district ? `Die Zeilen von ${draft.district.name} gelten` : "Der ganze Plan gilt"} sofort wieder wie
            in Fassung {version}. Das wird eine neue Fassung, der Verlauf bleibt erhalten.
          </p>
          <Undoing draft={draft} version={version} />
          <Field label="Grund" name="note" maxLength={MAX_NOTE_LENGTH} autoComplete="off" data-start />
        </Action>
      )}
    </div>
  );
  return (
    <Card title={`Was Fassung ${version} geändert hat`} tools={tools}>
      <Loaded from={reading}>
        {({ changes }): JSX.Element =>
          changes.length > 0 ? <ChangeList changes={changes} /> : <Empty title="Keine Zeile" />
        }
      </Loaded>
    </Card>
  );
}

export function HistoryPart({ draft }: { draft: DraftReply }): JSX.Element {
  const reading = usePolling(() => read<PlanVersionsReply>("/plans", READ_WITHIN_MS), READ_EVERY_MS);
  const chosen = useSignal<number | null>(null);
  const shown = chosen.value ?? draft.baseVersion;
  const show = (version: number) => (): void => {
    chosen.value = version;
  };
  function onChanged(): void {
    reading.refresh();
    void reloadDraft();
  }
  const line = ({ version, publishedAt, author, note, district, restores }: PlanVersion, at: number): JSX.Element => (
    <tr key={version} class={version === shown ? "is-chosen" : undefined}>
      <td>
        <div class="workshop-controls">
          <button type="button" class="button small" aria-pressed={version === shown} onClick={show(version)}>
            Fassung {version}
          </button>
          {at === 0 && <span class="tag tone-good">In Kraft</span>}
        </div>
      </td>
      <td>
        <time>{dateAndTime(publishedAt, timeZoneOf(draft.book))}</time>
      </td>
      <td>
        {note}
        <small>{joined(author, district, restores !== null && `stellt Fassung ${restores} wieder her`)}</small>
      </td>
    </tr>
  );
  return (
    <Loaded from={reading}>
      {({ versions, scheduled }): JSX.Element => (
        <div class="workshop-columns">
          <div class="workshop-stack">
            {scheduled.length > 0 && <Waiting {...{ draft, scheduled, onChanged }} />}
            <Card title="Fassungen">
              {versions.length === 0 && <Empty title="Noch nichts veröffentlicht" />}
              {versions.length > 0 && (
                <Listing columns={["Fassung", "Veröffentlicht", "Notiz"]}>{versions.map(line)}</Listing>
              )}
            </Card>
          </div>
          {shown > 0 && <Version key={shown} draft={draft} version={shown} onChanged={onChanged} />}
        </div>
      )}
    </Loaded>
  );
}
