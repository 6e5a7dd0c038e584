import type { JSX } from "preact";
import type { ProposedUnit } from "../../../schema/proposal.ts";
import { neighbourName } from "./ties.ts";

export function RequestedTag({ unit: { neighbour } }: { unit: ProposedUnit }): JSX.Element | null {
  if (neighbour === undefined) return null;
  return (
    <span
      class="tag tone-warning"
      title="Alarmieren kann nur die Nachbarleitstelle. Ihre Antwort steht danach beim Einsatz."
    >
      nur Anfrage an {neighbourName(neighbour)}
    </span>
  );
}
