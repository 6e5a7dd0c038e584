import type { Incident } from "../../../schema/incident.ts";
import type { Context } from "../context.ts";
import { AT_ONCE, action, type Obligation } from "../tasks/obligation.ts";
import { addSeconds } from "../time.ts";
import { stormLedFrom } from "./district.ts";

const SIGN_IN_WITHIN_SECONDS = 300;

function unattended({ state, index }: Context): Obligation[] {
  return (state.centre.storms ?? []).flatMap(({ district, incident, unattendedSince }): Obligation[] => {
    if (unattendedSince === null) return [];
    const asked = action("done", "Nachgefragt, später erinnern", () => [
      { type: "KezAttended", district, attended: false },
    ]);
    return [
      {
        kind: "storm-request",
        cause: `unattended-${district}`,
        text: `In der KEZ ${index.areas.nameOf(district)} ist niemand angemeldet: Ihre Einsätze bleiben liegen`,
        incident,
        due: addSeconds(unattendedSince, SIGN_IN_WITHIN_SECONDS),
        actions: [asked],
      },
    ];
  });
}

/** It cannot be ticked off: it goes when the last one is alarmed, closed or taken up. */
function leftOver({ state, index }: Context): Obligation[] {
  const byDistrict = Map.groupBy(state.shelved("left-over"), ({ storm }) => storm?.district ?? "");
  return [...byDistrict].map(([district, { length }]) => ({
    kind: "storm-request",
    cause: `left-over-${district}`,
    text: `Aus der Unwetterlage ${index.areas.nameOf(district)} ${length === 1 ? "ist 1 Einsatz" : `sind ${length} Einsätze`} noch offen: alarmieren oder abschließen`,
    due: AT_ONCE,
    actions: [],
  }));
}

export function stormObligations(context: Context): Obligation[] {
  return [...unattended(context), ...leftOver(context)];
}

/** These presume a scene, and that the centre has sent units to it. */
const OF_A_SCENE: readonly Obligation["kind"][] = [
  "unit-not-out",
  "crew-report",
  "first-report",
  "no-contact",
  "close-incident",
];

/** Lent units wait for the KEZ's word, and what they did at an incident was not done for the centre. */
export function withoutKezMatters({ state }: Context, incident: Incident, obligations: Obligation[]): Obligation[] {
  const hasNoScene = stormLedFrom(state, incident.id) || (incident.storm && incident.alarmedAt === null);
  return hasNoScene ? obligations.filter(({ kind }) => !OF_A_SCENE.includes(kind)) : obligations;
}
