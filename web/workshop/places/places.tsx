import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function PlacesPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Orte</h2>;
}
