import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function HistoryPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Verlauf</h2>;
}
