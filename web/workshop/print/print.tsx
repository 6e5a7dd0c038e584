import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function PrintPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Drucken</h2>;
}
