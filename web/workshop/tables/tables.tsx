import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function TablesPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Tabellen</h2>;
}
