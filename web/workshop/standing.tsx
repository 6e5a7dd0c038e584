import type { JSX } from "preact";
import type { DraftReply } from "../../schema/workshop.ts";
import { Icon } from "../components/icon.tsx";
import { counted } from "../components/wording.ts";
import { saving } from "./draft.ts";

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
      <span class="tag">{counted(draft.changes.length, "Änderung", "Änderungen")}</span>
      <span class="tag">{counted(errors, "Fehler", "Fehler")}</span>
      <SaveState />
    </div>
  );
}
