import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function PublishingPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Veröffentlichen</h2>;
}
