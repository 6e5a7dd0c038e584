import "./archive-search.css";
import { signal, useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { ArchiveReply } from "../../../schema/archive.ts";
import type { IncidentReply } from "../../../schema/replies.ts";
import { mayAct } from "../../centre/access.ts";
import { read } from "../../centre/api.ts";
import { Dialog } from "../../components/dialog.tsx";
import { focusSoon, moveBetweenRows } from "../../components/focus.ts";
import { Empty, FailureNotice, Loading } from "../../components/notice.tsx";
import { inCentreZone } from "../../components/time.tsx";
import { MAX_LINE_LENGTH } from "../../components/wording.ts";
import { selectIncident } from "../incidents/selection.ts";

const TYPING_PAUSE_MS = 200;

const isOpen = signal(false);
/** It stays, so that a dispatcher can go through several hits. */
const wanted = signal({ text: "", from: "", until: "" });

export function openArchive(): void {
  isOpen.value = mayAct.value;
}

function close(): void {
  isOpen.value = false;
}

function show(id: string): void {
  close();
  selectIncident(id);
  focusSoon("incident-note");
}

function Field({ name, label }: { name: keyof typeof wanted.value; label: string }): JSX.Element {
  const kind =
    name === "text"
      ? ({ type: "text", "data-start": true, autocomplete: "off", maxLength: MAX_LINE_LENGTH } as const)
      : ({ type: "date", max: "9999-12-31" } as const);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        {...kind}
        value={wanted.value[name]}
        onFocus={({ currentTarget }): void => currentTarget.select()}
        onInput={({ currentTarget }): void => {
          wanted.value = { ...wanted.value, [name]: currentTarget.value };
        }}
      />
    </label>
  );
}

function Hit({ incident }: { incident: IncidentReply }): JSX.Element {
  const { id, number, openedAt, keywordName, phrase, location, erasedAt } = incident;
  return (
    <li>
      <button type="button" class="incident-row" data-row onClick={(): void => show(id)}>
        <span>{number}</span>
        <span class="muted">
          {inCentreZone(openedAt, "day")} {inCentreZone(openedAt, "minute")}
        </span>
        <span class="tag keyword clip">{keywordName}</span>
        <span class="clip grow">
          <b>{location.label}</b> <span class="muted">{phrase}</span>
        </span>
        {erasedAt && <span class="tag">Mitteiler gelöscht</span>}
      </button>
    </li>
  );
}

function Search(): JSX.Element {
  const query = String(new URLSearchParams(Object.entries(wanted.value).filter(([, value]) => value !== "")));
  /** With the query that it answers, so that hits are never shown for other words than those typed. */
  const answer = useSignal<(ArchiveReply & { query: string; failure?: string }) | null>(null);
  const latest = useRef(query);
  latest.current = query;
  const list = useRef<HTMLUListElement>(null);
  const found = answer.value?.query === query ? answer.value : null;
  const rows = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>("[data-row]") ?? [])];

  async function load(earlier?: ArchiveReply): Promise<IncidentReply[]> {
    const outcome = await read<ArchiveReply>(`/archive?${query}${earlier ? `&before=${earlier.next}` : ""}`);
    if (latest.current !== query) return [];
    const known = earlier?.incidents ?? [];
    if (outcome.ok) answer.value = { ...outcome.reply, incidents: [...known, ...outcome.reply.incidents], query };
    else {
      const failure = outcome.problem
        ? outcome.text
        : "Das Archiv antwortet nicht. Die Eingabetaste versucht es erneut.";
      answer.value = { incidents: known, next: earlier?.next, query, failure };
    }
    return outcome.ok ? outcome.reply.incidents : [];
  }
  async function loadOlder(earlier: ArchiveReply): Promise<void> {
    await load(earlier);
    setTimeout(() => (rows()[earlier.incidents.length] ?? rows().at(-1))?.focus());
  }
  async function onFieldKey(event: KeyboardEvent): Promise<void> {
    const isInText = event.target instanceof HTMLInputElement && event.target.type === "text";
    if (event.key !== "Enter" && !(event.key === "ArrowDown" && isInText)) return;
    event.preventDefault();
    const [first, second] = found && !found.failure ? found.incidents : await load();
    if (event.key === "Enter" && first && !second && isOpen.value) show(first.id);
    else setTimeout(() => rows()[0]?.focus());
  }
  useEffect(() => {
    const timer = setTimeout(() => answer.peek()?.query === query || load(), answer.peek() ? TYPING_PAUSE_MS : 0);
    return (): void => clearTimeout(timer);
  }, [query]);

  return (
    <div class="archive-search">
      <search onKeyDown={onFieldKey}>
        <Field name="text" label="Nummer, Ort, Stichwort, Einsatzmittel oder Feuerwehr" />
        <Field name="from" label="Von" />
        <Field name="until" label="Bis" />
      </search>
      <div class="archive-hits">
        {!found && <Loading>Das Archiv wird durchsucht …</Loading>}
        <FailureNotice text={found?.failure ?? null} />
        {found?.incidents.length === 0 && !found.failure && (
          <Empty
            title={found.next ? "Unter den neueren Einsätzen kein Treffer" : "Kein abgeschlossener Einsatz gefunden"}
          >
            Wortanfänge zählen ab vier Buchstaben. Nach Mitteilern lässt sich nicht suchen.
          </Empty>
        )}
        <ul ref={list} aria-label="Treffer" onKeyDown={moveBetweenRows}>
          {found?.incidents.map((incident) => (
            <Hit key={incident.id} incident={incident} />
          ))}
          {found?.next && (
            <li>
              <button type="button" class="incident-row" data-row onClick={(): void => void loadOlder(found)}>
                Ältere Einsätze …
              </button>
            </li>
          )}
        </ul>
      </div>
    </div>
  );
}

export function ArchiveSearch(): JSX.Element | null {
  return isOpen.value ? (
    <Dialog title="Archiv durchsuchen" onClose={close}>
      <Search />
    </Dialog>
  ) : null;
}
