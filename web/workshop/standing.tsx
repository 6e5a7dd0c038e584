import type { JSX } from "preact";
import type { DraftReply } from "../../schema/workshop.ts";
import { Icon } from "../components/icon.tsx";
import { counted } from "../components/wording.ts";
import { saving } from "./draft.ts";
import { PUBLISHING_LINK } from "./place.ts";

function SaveState(): JSX.Element {
  if (saving.value === "saving") return <span class="muted">Wird gespeichert …</span>;
  if (saving.value === "failed") return <span class="tag tone-danger">Nicht gespeichert</span>;
  return (
    <span class="muted">
      <Icon name="check" /> Gespeichert
    </span>
  );
}

/** How the draft stands, in view from every part. */
export function Standing({ draft }: { draft: DraftReply }): JSX.Element {
  const errors = draft.problems.filter(({ severity }) => severity === "error").length;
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
