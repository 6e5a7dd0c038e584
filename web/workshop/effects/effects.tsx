import type { JSX } from "preact";
import type { DraftReply } from "../../../schema/workshop.ts";

export function EffectsPart(_: { draft: DraftReply }): JSX.Element {
  return <h2>Auswirkungen</h2>;
}
