import type { Unit } from "../../../schema/plan.ts";
import type { SpeechLevel } from "../../../schema/profile.ts";
import type { UnitState } from "../../../schema/state.ts";
import { incidents, unitStates } from "../../centre/records.ts";
import type { IconName } from "../../components/icon.tsx";
import { itemText } from "./item-text.ts";

/** In the order in which they are drawn. */
export const LEGEND = {
  speech: "Sprechwunsch",
  bell: "alarmiert",
  shield: "Absicherung",
  trip: "Fahrt",
  unrequested: "nicht angefordert",
  channel: "anderer Kanal",
  "signed-off": "abgemeldet",
  lacking: "Gerät fehlt",
  voice: "nur Sprechfunk",
  "no-radio": "ohne Funk",
} satisfies Partial<Record<IconName, string>>;

export interface Mark {
  icon: keyof typeof LEGEND;
  text: string;
}

const SPEECH_LABELS: Record<SpeechLevel, string> = {
  "speech-request": "Sprechwunsch",
  "urgent-speech-request": "Dringender Sprechwunsch",
  emergency: "Notruf",
};

function channelText({ neighbour }: NonNullable<UnitState["away"]>): string {
  return neighbour ? `auf Kanal ${neighbour.channel} (${neighbour.name})` : "in einem anderen Funkverkehrskreis";
}

export function marksOf({ id, radio }: Unit): Mark[] {
  const state = unitStates.get(id);
  const incident = state?.incident ? incidents.get(state.incident) : undefined;
  const assignment = incident?.assignments.findLast((entry) => entry.unit === id);
  const isWanted = assignment && !assignment.releasedAt && !assignment.turnedBackAt;
  const awaitsTurnOut = isWanted && !assignment.booking && !assignment.enRouteAt && !assignment.onSceneAt;
  const lacking = Object.entries(state?.lacks ?? {}).map(([item, amount]) => itemText({ id: item, amount }));
  const marks: (Mark | false | null | undefined)[] = [
    state?.speechRequest && { icon: "speech", text: SPEECH_LABELS[state.speechRequest.level] },
    awaitsTurnOut && { icon: "bell", text: "alarmiert" },
    isWanted && incident?.kind === "cover" && { icon: "shield", text: `sichert ${incident.location.label} ab` },
    state?.outing === "trip" && { icon: "trip", text: "Fahrt ohne Einsatz" },
    state?.outing === "unrequested" && { icon: "unrequested", text: "ohne Anforderung ausgerückt" },
    state?.away && { icon: "channel", text: channelText(state.away) },
    state?.signedOff !== undefined && { icon: "signed-off", text: `abgemeldet: ${state.signedOff}` },
    lacking.length > 0 && { icon: "lacking", text: `ohne ${lacking.join(", ")}` },
    radio === "voice" && { icon: "voice", text: "ohne FMS, meldet über Sprechfunk" },
    radio === "none" && { icon: "no-radio", text: "ohne Funk" },
  ];
  return marks.filter((mark): mark is Mark => Boolean(mark));
}
