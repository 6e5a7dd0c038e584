import type { Job, JobResult } from "../../../schema/agent-protocol.ts";
import type { Id, Instant, Letter } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { LetterPurpose } from "../../../schema/profile.ts";
import type { LetterJob, UnitState } from "../../../schema/state.ts";
import { hasDevice } from "../agents/devices.ts";
import type { Context } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { type Action, action } from "../tasks/obligation.ts";
import { addSeconds, secondsBetween } from "../time.ts";

/** A J that arrives later than this invites a crew to speak to nobody. */
const VALID_SECONDS = 15;
const ID_PREFIX = "letter-";

/** Why no letter can reach the unit, or null if one can. */
function obstacleFor({ state }: Context, unit: Unit): string | null {
  const away = state.unit(unit.id)?.away;
  if (unit.radio !== "fms") return `${unit.name} hat kein FMS.`;
  if (away && !away.neighbour?.sameCentre) return `${unit.name} ist in einem anderen Funkverkehrskreis, ohne FMS.`;
  return hasDevice(state, "letters") ? null : "Kein Funkgerät der Leitstelle kann gerade Anweisungen senden.";
}

/** The profile's letter for this purpose, if it has one and it can reach the unit. */
export function letterFor(context: Context, unit: Unit, purpose: LetterPurpose): Letter | undefined {
  if (obstacleFor(context, unit) !== null) return undefined;
  return context.index.plan.profile.letters.find((each) => each.purpose === purpose)?.letter;
}

function changeLetter({ id, incident, letter }: UnitState, change: Partial<LetterJob>): CentreEvent[] {
  return letter ? [{ type: "LetterChanged", incident, unit: id, job: { ...letter, ...change } }] : [];
}

/** A display shows one letter, so a new one replaces any that waits. The id never recurs. */
function queueLetter({ state, now }: Context, unit: Unit, letter: Letter): CentreEvent[] {
  const live = state.unit(unit.id);
  const stamp = Math.max(Date.parse(now), Number(live?.letter?.id.split("-")[1] ?? 0) + 1);
  const id = `${ID_PREFIX}${stamp}-${(unit.fmsId ?? `i${unit.issi}`).toLowerCase()}`;
  const job: LetterJob = { id, letter, state: "queued", queuedAt: now, detail: null };
  return [{ type: "LetterChanged", incident: live?.incident ?? null, unit: unit.id, job }];
}

/** Sends nothing where that is not possible: the step's task then says to use the voice. */
export function sendLetterFor(context: Context, unit: Unit, purpose: LetterPurpose): CentreEvent[] {
  const letter = letterFor(context, unit, purpose);
  return letter ? queueLetter(context, unit, letter) : [];
}

export function sendLetter(context: Context, unit: Unit, letter: Letter): CentreEvent[] {
  const { letters } = context.index.plan.profile;
  if (!letters.some((each) => each.letter === letter)) {
    const known = letters.map((each) => each.letter).join(", ");
    throw new Refusal("not-now", `Die Anweisung ${letter} ist hier nicht belegt. Es gibt: ${known}.`);
  }
  const obstacle = obstacleFor(context, unit);
  if (obstacle !== null) throw new Refusal("not-now", `${obstacle} Bitte über Funk oder Telefon ansprechen.`);
  return queueLetter(context, unit, letter);
}

/** A task's step that prompts the unit, where a letter can. */
export function askActions(context: Context, id: Id, purpose: LetterPurpose): Action[] {
  const unit = context.index.units.get(id);
  const letter = letterFor(context, unit, purpose) ?? letterFor(context, unit, "speak");
  return letter ? [action("ask", `Anfordern (${letter})`, () => queueLetter(context, unit, letter))] : [];
}

export function dropLetter({ state }: Context, unit: Id): CentreEvent[] {
  const live = state.unit(unit);
  return live ? changeLetter(live, { state: "dropped" }) : [];
}

export function letterExpiryOf({ letter }: UnitState): Instant | null {
  return letter?.state === "queued" ? addSeconds(letter.queuedAt, VALID_SECONDS) : null;
}

export function lettersToSend({ state, index, now }: Context): Job[] {
  return state.units().flatMap((live): Job[] => {
    const [expiry, unit] = [letterExpiryOf(live), index.units.find(live.id)];
    if (!live.letter || !expiry || !unit) return [];
    const { id, letter } = live.letter;
    const validForMs = Math.round(secondsBetween(now, expiry) * 1000);
    return [
      { id, kind: "letter", letter, fmsId: unit.fmsId, issi: unit.issi, validForMs, ...index.airwayOf(unit.station) },
    ];
  });
}

export function isLetterJob(id: Id): boolean {
  return id.startsWith(ID_PREFIX);
}

export function reportLetter({ state }: Context, signal: JobResult): CentreEvent[] {
  const live = state.units().find(({ letter }) => letter?.id === signal.job && letter.state !== "sent");
  if (!live) return [];
  if (signal.kind === "job-sent") return changeLetter(live, { state: "sent", detail: null });
  return live.letter?.state === "queued" ? changeLetter(live, { state: "failed", detail: signal.detail }) : [];
}

export function expireLetters({ state, now }: Context): CentreEvent[] {
  return state.units().flatMap((live) => {
    const expiry = letterExpiryOf(live);
    return expiry !== null && expiry <= now
      ? changeLetter(live, { state: "failed", detail: "Das Funkgerät hat sie nicht übernommen." })
      : [];
  });
}
