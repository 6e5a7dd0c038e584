import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function KeywordsPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Stichwörter</h2>;
}
