import "./call-heading.css";
import type { JSX } from "preact";
import type { Call } from "../../schema/incident.ts";
import { PRIORITY_LABELS } from "./wording.ts";

type Props = Pick<Call, "keywordName" | "phrase" | "priority"> & { place: string };

export function CallHeading({ keywordName, phrase, priority, place }: Props): JSX.Element {
  return (
    <div class="call-heading">
      <p class="call-heading-what">
        <span class="tag keyword">{keywordName}</span> {phrase !== keywordName && phrase}
      </p>
      <p class="call-heading-where">
        <span class="grow">{place}</span>
        <span class={priority === 1 ? "tag tone-info" : "tag"}>{PRIORITY_LABELS[priority]}</span>
      </p>
    </div>
  );
}
