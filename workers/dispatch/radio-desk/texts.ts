import type { Id } from "../../../schema/basics.ts";
import type { SendText } from "../../../schema/commands.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Incident } from "../../../schema/incident.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { TextJob } from "../../../schema/state.ts";
import { devicesFor, hasDevice } from "../agents/devices.ts";
import { type Context, engagementOf } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { raiseErrand } from "../tasks/errands.ts";
import { type Action, action } from "../tasks/obligation.ts";
import { jobTextOf } from "./job-text.ts";
import { hasArrived, isAwaited, nextTextId, textSubject } from "./text-delivery.ts";

type Content = Pick<TextJob, "text" | "flash" | "incident">;

/** A unit keeps only its last text. Another message that is still awaited would be forgotten, so it becomes a task. */
function displace(context: Context, unit: Unit, next: Content): CentreEvent[] {
  const earlier = context.state.unit(unit.id)?.text;
  if (!earlier || !isAwaited(context, unit.id)) return [];
  if (earlier.text === next.text || (earlier.incident !== null && next.incident !== null)) return [];
  const text = `${textSubject(unit.name, earlier)} ist nicht bestätigt: über Funk durchgeben. „${earlier.text}“`;
  return raiseErrand(context.state, { kind: "unit", id: unit.id }, { kind: "text-failed", cause: earlier.id, text });
}

function queueText(context: Context, unit: Unit, content: Content): CentreEvent[] {
  const { state, now } = context;
  const job: TextJob = { id: nextTextId(context, unit), ...content, state: "queued", queuedAt: now, detail: null };
  const incident = state.unit(unit.id)?.incident ?? null;
  return [...displace(context, unit, content), { type: "TextChanged", incident, unit: unit.id, job }];
}

function isServed({ state, index }: Context, unit: Unit): boolean {
  return devicesFor(state, "display-text", index.airwayOf(unit.station)).length > 0;
}

/** Puts the incident on the displays of those units that have one. */
export function sendJobText(context: Context, incident: Incident, units: Unit[], isChange = false): CentreEvent[] {
  return units
    .filter((unit) => unit.issi !== null && isServed(context, unit))
    .flatMap((unit) =>
      queueText(context, unit, { text: jobTextOf(incident, isChange), flash: false, incident: incident.id }),
    );
}

/** A parked vehicle's radio is off, so a job that has not arrived is sent again when the crew is aboard. */
export function repeatJobText(context: Context, incident: Incident, unit: Unit): CentreEvent[] {
  const text = context.state.unit(unit.id)?.text;
  const isSettled = text?.incident === incident.id && (hasArrived(text) || ["queued", "dropped"].includes(text.state));
  return isSettled ? [] : sendJobText(context, incident, [unit]);
}

/** Why no text can reach the unit now, or null if one can. */
function obstacleFor(context: Context, unit: Unit): string | null {
  if (unit.issi === null) return `${unit.name} hat kein Digitalfunkgerät (keine ISSI im Alarmplan).`;
  if (!isServed(context, unit)) return `Die Leitstelle hat kein Funkgerät, das Texte an ${unit.name} senden kann.`;
  const isWorking = hasDevice(context.state, "display-text", context.index.airwayOf(unit.station));
  return isWorking ? null : `Das Funkgerät für Texte an ${unit.name} ist getrennt.`;
}

/** A dispatcher's own words. */
export function sendText(context: Context, id: string, { text, flash }: SendText): CentreEvent[] {
  const unit = context.index.requestedUnit(id);
  const obstacle = obstacleFor(context, unit);
  if (obstacle !== null) throw new Refusal("not-now", `${obstacle} Bitte über Funk oder Telefon ansprechen.`);
  const earlier = context.state.unit(unit.id)?.text;
  if (earlier?.state === "queued") {
    const detail = `Der ${textSubject(unit.name, earlier)} wartet noch auf das Senden. Bitte gleich noch einmal versuchen.`;
    throw new Refusal("not-now", detail);
  }
  return queueText(context, unit, { text, flash, incident: null });
}

/** A task's step that tries the text again, where a radio can. A job is sent as it stands now. */
export function resendActions(context: Context, id: Id, { text, flash, incident }: TextJob): Action[] {
  const unit = context.index.units.get(id);
  if (obstacleFor(context, unit) !== null) return [];
  const current = incident === null ? undefined : engagementOf(context.state, id)?.incident;
  const resend = (): CentreEvent[] =>
    current && current.id !== incident
      ? sendJobText(context, current, [unit])
      : queueText(context, unit, { text, flash, incident });
  return [action("ask", "Erneut senden", resend)];
}
