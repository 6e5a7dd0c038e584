import "./neighbours.css";
import type { ComponentChildren, JSX } from "preact";
import type { Ask, AskState } from "../../../schema/aid.ts";
import type { Tone } from "../../components/notice.tsx";
import { Time } from "../../components/time.tsx";
import { askText } from "./ties.ts";

const STATES: Record<AskState, { text: string; tone: Tone | "plain" }> = {
  asked: { text: "ohne Antwort", tone: "warning" },
  waiting: { text: "Zusage offen", tone: "warning" },
  granted: { text: "zugesagt", tone: "good" },
  refused: { text: "abgelehnt", tone: "warning" },
  withdrawn: { text: "zurückgezogen", tone: "plain" },
};

interface Props {
  asks: Ask[];
  steps(ask: Ask, place: number): ComponentChildren;
}

/** The latest comes first. */
export function Asks({ asks, steps }: Props): JSX.Element {
  return (
    <ul class="asks" aria-label="Anfragen">
      {[...asks.entries()].reverse().map(([place, ask]) => (
        <li key={place}>
          <Time at={ask.askedAt} precision="minute" />
          <div class="grow">
            {askText(ask)}
            {ask.detail && <small>{ask.detail}</small>}
            {steps(ask, place)}
          </div>
          <span class={`tag tone-${STATES[ask.state].tone}`}>{STATES[ask.state].text}</span>
        </li>
      ))}
    </ul>
  );
}
