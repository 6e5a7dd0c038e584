import type { Id } from "../../../schema/basics.ts";
import type { MoveUnit } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { type Context, engagementOf, requestedOpenIncident } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { refuseUnasked, refuseWithoutPhrase } from "./alarm.ts";
import { sendOut } from "./send-out.ts";

/** Takes a unit off its incident for a more urgent one. The first is left with a replacement to decide on. */
export function moveUnit(context: Context, id: Id, { reason, requestedBy, ...command }: MoveUnit): CentreEvent[] {
  const { state, index, now } = context;
  const incident = requestedOpenIncident(state, id);
  const unit = index.requestedUnit(command.unit);
  const from = engagementOf(state, unit.id)?.incident;
  const live = state.unit(unit.id);
  if (live?.condition === "not-ready") throw new Refusal("unit-taken", `${unit.name} ist nicht einsatzbereit.`);
  if (!from || from.id === id || live?.available)
    throw new Refusal("not-now", `${unit.name} ist an keinen anderen Einsatz gebunden.`);
  refuseWithoutPhrase(incident);
  if (incident.priority >= from.priority && !reason) {
    throw new Refusal(
      "reason-required",
      `Der Einsatz ${from.number} ist mindestens ebenso dringend. Das Abziehen braucht eine Begründung.`,
    );
  }
  if (!requestedBy && !reason) refuseUnasked(context, incident, [unit]);
  const text = `Neuen Auftrag an ${unit.name} durchsagen: ${incident.exercise ? "Übung, " : ""}${incident.phrase ?? incident.keywordName}, ${incident.location.label}`;
  return [
    ...sendOut(context, incident, {
      purpose: "move",
      units: [unit],
      requestedBy: requestedBy || null,
      request: reason || null,
    }),
    ...raiseErrand(
      state,
      { kind: "incident", id },
      { kind: "pass-on", cause: `move-${unit.id}-${Date.parse(now)}`, text },
    ),
  ];
}
