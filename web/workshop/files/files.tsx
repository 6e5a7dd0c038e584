import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function FilesPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Dateien</h2>;
}
