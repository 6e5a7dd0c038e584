import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Priority } from "../../../../schema/basics.ts";
import { plainKeywordName } from "../../../../schema/exercise-name.ts";
import type { Incident } from "../../../../schema/incident.ts";
import type { Outcome } from "../../../centre/api.ts";
import { sendEdit } from "../../../centre/incident-commands.ts";
import { keywords } from "../../../centre/plan.ts";
import { focusSoon } from "../../../components/focus.ts";
import { Notice } from "../../../components/notice.tsx";
import { MAX_TEXT_LENGTH, PRIORITY_LABELS } from "../../../components/wording.ts";
import type { TypedKeyword } from "../../call/draft.ts";
import { locationOf, type TypedPlace, typedPlaceOf } from "../../call/place.ts";
import { PlaceField } from "../../call/place-field.tsx";
import { KeywordField, NeighbourField, PriorityField } from "../../call/search-fields.tsx";
import { openProposalFor } from "../openers.ts";
import { RequesterField } from "../requester-field.tsx";
import { bothNotes, type CallField, type CallFields, contestedFields, differingFields } from "./call-edit.ts";
import { TextField } from "./fields.tsx";
import { complaint, FormDialog } from "./form-dialog.tsx";
import { useUnsent } from "./unsent.ts";

interface Typed extends TypedKeyword, TypedPlace {
  /** Null until the dispatcher chooses one. */
  priority: Priority | null;
  caller: string;
  callerNumber: string;
  notes: string;
}

/** `began` and `revision` are the call as the editor last showed it. */
interface Edit extends Typed {
  began: CallFields;
  revision: number;
  requestedBy: string;
}

/** Each field's name, its part of the form, and how the incident has it now. */
const FIELDS: Record<CallField, { name: string; parts: (keyof Typed)[]; text(incident: Incident): string | null }> = {
  keyword: { name: "Stichwort", parts: ["keyword", "keywordText"], text: (incident) => incident.keywordName },
  phrase: { name: "Schlagwort", parts: ["keyword", "keywordText"], text: (incident) => incident.phrase },
  priority: { name: "Priorität", parts: ["priority"], text: (incident) => PRIORITY_LABELS[incident.priority] },
  location: {
    name: "Einsatzort",
    parts: ["place", "placeText", "object", "neighbour"],
    text: (incident) => incident.location.label,
  },
  caller: { name: "Mitteiler", parts: ["caller"], text: (incident) => incident.caller },
  callerNumber: { name: "Rückrufnummer", parts: ["callerNumber"], text: (incident) => incident.callerNumber },
  notes: { name: "Hinweise", parts: ["notes"], text: (incident) => incident.notes },
};

function fieldsOf(typed: Typed, began: { keyword?: string | null; priority: Priority }): CallFields {
  const keyword = typed.keyword?.keyword;
  const usual = keyword === began.keyword ? undefined : keywords.value.get(keyword ?? "")?.priority;
  return {
    keyword,
    phrase: typed.keyword?.phrase ?? "",
    priority: typed.priority ?? usual ?? began.priority,
    location: locationOf(typed) ?? undefined,
    caller: typed.caller.trim(),
    callerNumber: typed.callerNumber.trim(),
    notes: typed.notes.trim(),
  };
}

function editOf(incident: Incident): Omit<Edit, "requestedBy"> {
  const { keyword, phrase, caller, callerNumber, notes, revision } = incident;
  const typed: Typed = {
    keywordText: keyword ? (phrase ?? plainKeywordName(incident)) : "",
    keyword: keyword ? { keyword, phrase } : null,
    ...typedPlaceOf(incident.location),
    priority: null,
    caller: caller ?? "",
    callerNumber: callerNumber ?? "",
    notes: notes ?? "",
  };
  return { ...typed, began: fieldsOf(typed, incident), revision };
}

/** The incident as it is now, with these fields as they were typed. */
function rebased(incident: Incident, edit: Edit, kept: CallField[]): Partial<Edit> {
  const parts = kept.flatMap((field) => FIELDS[field].parts);
  return { ...editOf(incident), ...Object.fromEntries(parts.map((part) => [part, edit[part]])) };
}

interface ConflictProps {
  incident: Incident;
  edit: Edit;
  changed: CallField[];
  contested: CallField[];
  onSettle(edit: Partial<Edit>): void;
}

function Conflict({ incident, edit, changed, contested, onSettle }: ConflictProps): JSX.Element {
  const mine = rebased(incident, edit, changed);
  const theirs = rebased(
    incident,
    edit,
    changed.filter((field) => !contested.includes(field) && !(field === "phrase" && contested.includes("keyword"))),
  );
  const notes = bothNotes(edit.began.notes, incident.notes ?? "", edit.notes);
  const canJoin = contested.join() === "notes" && notes.length <= MAX_TEXT_LENGTH;
  const choices: [string, Partial<Edit>][] = [
    ["Meine Eingabe behalten", mine],
    ["Diese übernehmen", theirs],
  ];
  if (canJoin) choices.unshift(["Beides behalten", { ...mine, notes }]);
  return (
    <Notice tone="warning">
      <b>Ein anderer Platz hat inzwischen eingetragen:</b>
      <dl class="call-facts">
        {contested.flatMap((field) => [
          <dt key={field}>{FIELDS[field].name}</dt>,
          <dd key={`${field}-text`}>{FIELDS[field].text(incident) ?? "leer"}</dd>,
        ])}
      </dl>
      <p class="chips">
        {choices.map(([text, settled], index) => (
          <button
            key={text}
            id={`edit-conflict-${index}`}
            type="button"
            class="button small"
            onClick={(): void => onSettle(settled)}
          >
            {text}
          </button>
        ))}
      </p>
    </Notice>
  );
}

export function EditCallForm({ incident, requestedBy }: { incident: Incident; requestedBy?: string }): JSX.Element {
  const live = editOf(incident);
  const unsent = useUnsent<Edit>(
    `edit/${incident.id}`,
    { ...live, requestedBy: "" },
    requestedBy ? { requestedBy } : {},
  );
  const { values, change, text } = unsent;
  const { began, revision } = values;
  const typed = fieldsOf(values, began);
  const changed = differingFields(began, typed);
  const contested = contestedFields(changed, revision, incident, typed, live.began);
  const isNewKeyword = changed.includes("keyword") || changed.includes("phrase");
  const isNewArea = (["zone", "neighbour", "listed"] as const).some(
    (part) => typed.location?.[part] !== began.location?.[part],
  );
  const leadsToProposal = incident.kind !== "cover" && (isNewKeyword || isNewArea);
  const fields = { form: "edit", value: values, onChange: change };

  // An edit that was put aside opens on the call as it is now. While the form is open, nothing in it changes.
  useLayoutEffect(() => {
    if (revision !== incident.revision && contested.length === 0) change(rebased(incident, values, changed));
  }, []);

  async function send(): Promise<Outcome<unknown>> {
    if (!values.keyword && (began.keyword || values.keywordText)) return complaint("Bitte ein Schlagwort wählen.");
    if (!values.place && (began.location || values.placeText !== live.placeText))
      return complaint("Bitte einen Einsatzort wählen.");
    if (changed.length === 0) return { ok: true, reply: null };
    const outcome = await sendEdit(incident.id, {
      ...Object.fromEntries(changed.map((field) => [field, typed[field]])),
      revision,
      requestedBy: values.requestedBy.trim() || undefined,
    });
    if (outcome.ok || outcome.problem?.code !== "edit-conflict") return outcome;
    focusSoon("edit-conflict-0");
    return complaint(
      "Nicht gespeichert, damit nichts überschrieben wird. Bitte entscheiden, was gilt, und erneut speichern.",
    );
  }
  function settle(edit: Partial<Edit>): void {
    change(edit);
    focusSoon("edit-notes");
  }

  return (
    <FormDialog
      title="Einsatz ändern"
      about={incident}
      action={leadsToProposal ? "Speichern, zum Vorschlag" : "Speichern"}
      unsent={unsent}
      send={send}
      onDone={leadsToProposal ? (): void => openProposalFor(incident.id, {}) : undefined}
    >
      {incident.kind !== "cover" && <KeywordField {...fields} />}
      <PlaceField {...fields} />
      <TextField id="edit-object" label="Objekt" {...text("object")} />
      <TextField label="Mitteiler" isHalf {...text("caller")} />
      <TextField label="Rückrufnummer" isHalf {...text("callerNumber")} />
      <TextField id="edit-notes" label="Hinweise" rows={3} {...text("notes")} />
      <PriorityField value={typed.priority} onChange={(priority): void => change({ priority })} />
      <NeighbourField {...fields} />
      {incident.alarmedAt && (
        <RequesterField id="edit-requester" label="Angefordert von" incident={incident} {...text("requestedBy")} />
      )}
      {contested.length > 0 && (
        <Conflict incident={incident} edit={values} changed={changed} contested={contested} onSettle={settle} />
      )}
    </FormDialog>
  );
}
