import type { Actor } from "../../schema/access.ts";
import type { Instant } from "../../schema/basics.ts";
import { STATE_NAMES } from "../../schema/report-names.ts";
import { STEP_RULES } from "../../schema/report-steps.ts";
import type { EditReport, Entries, TakeStep } from "../../schema/reports.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { addSeconds } from "../dispatch/time.ts";
import { type Filed, isIncidentType, reportOf } from "./report.ts";

const MAX_STEPS = 200;

/** An end may be rounded up. */
const AHEAD_SECONDS = 30 * 60;

/** Each field by itself, a vehicle's too. */
function leavesOf({ vehicles = {}, ...fields }: Entries): Map<string, string> {
  const ofVehicles = Object.entries(vehicles).flatMap(([key, own]) =>
    Object.entries(own).map(([name, value]) => [`${key}/${name}`, value] as const),
  );
  return new Map([...Object.entries(fields), ...ofVehicles].map(([name, value]) => [name, JSON.stringify(value)]));
}

function refuseUnfit({ latest }: Filed, set: Entries): void {
  if (set.type && isIncidentType(set.type) && !isIncidentType(latest.type)) {
    throw new Refusal("invalid-request", "Eine Übung oder eine Tätigkeit ohne Notruf zählt nicht als Einsatz.");
  }
  if ((set.rescued || set.injured || set.dead) && !latest.isLead) {
    throw new Refusal(
      "invalid-request",
      `Gerettete, Verletzte und Tote stehen nur im Bericht der örtlich zuständigen Feuerwehr${latest.leadName ? ` ${latest.leadName}` : ""}.`,
    );
  }
  const stranger = Object.keys(set.vehicles ?? {}).find(
    (key) => !latest.vehicles.some((vehicle) => vehicle.key === key),
  );
  if (stranger) throw new Refusal("unknown-unit", `„${stranger}“ gehört nicht zu diesem Bericht.`);
}

/** Two editors clash only where both have typed into the same field. A repeated request clashes with nothing. */
export function withEdit(filed: Filed, { set, seen }: EditReport): Filed {
  if (filed.state !== "draft")
    throw new Refusal(
      "not-now",
      `Der Bericht ist ${STATE_NAMES[filed.state].toLowerCase()} und lässt sich so nicht mehr ändern.`,
    );
  refuseUnfit(filed, set);
  const [held, read] = [leavesOf(filed.entries), leavesOf(seen)];
  if ([...leavesOf(set)].some(([name, value]) => held.get(name) !== read.get(name) && held.get(name) !== value)) {
    throw new Refusal(
      "edit-conflict",
      "Jemand anders hat dasselbe Feld inzwischen geändert. Nichts wurde gespeichert.",
    );
  }
  const { vehicles: before = {} } = filed.entries;
  const vehicles = Object.entries(set.vehicles ?? {}).map(([key, own]) => [
    key,
    { ...(Object.hasOwn(before, key) && before[key]), ...own },
  ]);
  return { ...filed, entries: { ...filed.entries, ...set, vehicles: { ...before, ...Object.fromEntries(vehicles) } } };
}

export function withStep(filed: Filed, { step, revision, note }: TakeStep, { role, name }: Actor, at: Instant): Filed {
  const { from, to, roles, needsNote } = STEP_RULES[step];
  if (!roles.some((each) => each === role))
    throw new Refusal("forbidden", "Diesen Schritt darf dieser Zugang nicht tun.");
  if (!from.includes(filed.state))
    throw new Refusal("not-now", `Das geht nicht im Stand „${STATE_NAMES[filed.state]}“.`);
  if (revision !== filed.revision)
    throw new Refusal("edit-conflict", "Der Bericht hat sich eben geändert. Bitte lesen Sie ihn noch einmal.");
  if (needsNote && !note) throw new Refusal("reason-required", "Dafür braucht es eine Begründung.");
  if (filed.history.length >= MAX_STEPS)
    throw new Refusal("too-many", `Ein Bericht verzeichnet höchstens ${MAX_STEPS} Schritte.`);
  const { gaps, endedAt, vehicles } = reportOf(filed);
  const ends = [endedAt, ...vehicles.map((each) => each.endedAt)];
  if (ends.some((end) => end !== null && end > addSeconds(at, AHEAD_SECONDS)))
    gaps.push("Das Ende liegt in der Zukunft.");
  if ((step === "sign" || step === "release") && gaps.length > 0) throw new Refusal("not-now", gaps.join(" "));
  const frozen = to === "released" || to === "checked" ? (filed.frozen ?? filed.latest) : null;
  return { ...filed, state: to, frozen, history: [...filed.history, { step, at, by: name, note: note || null }] };
}
