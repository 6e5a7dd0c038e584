import type { JSX } from "preact";
import type { DraftReply } from "../../schema/workshop.ts";
import { Icon } from "../components/icon.tsx";
import { counted } from "../components/wording.ts";
import { isSaving } from "./draft.ts";
import { PUBLISHING_LINK } from "./place.ts";
import { isError } from "./severity.ts";
import { unsaved } from "./unsaved.ts";

function SaveState(): JSX.Element {
  if (isSaving.value) return <span class="muted">Wird gespeichert …</span>;
  const links = Object.keys(unsaved.value);
  if (links.length > 0) {
    return (
      <a class="tag tone-warning" href={links[0]}>
        {counted(links.length, "Eingabe", "Eingaben")} nicht gespeichert
      </a>
    );
  }
  return (
    <span class="muted">
      <Icon name="check" /> Gespeichert
    </span>
  );
}

/** How the draft stands, in view from every part. */
export function Standing({ draft }: { draft: DraftReply }): JSX.Element {
  const errors = draft.problems.filter(isError).length;
  return (
    <div class="standing" role="status" aria-label="Stand des Entwurfs">
      <a class={draft.changes.length > 0 ? "tag tone-info" : "tag"} href={PUBLISHING_LINK}>
        {counted(draft.changes.length, "Änderung", "Änderungen")}
      </a>
      <a class={errors > 0 ? "tag tone-danger" : "tag"} href={PUBLISHING_LINK}>
        {counted(errors, "Fehler", "Fehler")}
      </a>
      {draft.conflicts.length > 0 && (
        <a class="tag tone-danger" href={PUBLISHING_LINK}>
          {counted(draft.conflicts.length, "Konflikt", "Konflikte")}
        </a>
      )}
      <SaveState />
    </div>
  );
}
