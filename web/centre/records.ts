import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { ConsoleMessage, IncidentPatch } from "../../schema/console-protocol.ts";
import type { Incident } from "../../schema/incident.ts";
import { applyPatch } from "../../schema/incident-patch.ts";
import type { Line } from "../../schema/journal.ts";
import type { IncidentReply } from "../../schema/replies.ts";
import type { CentreRecord, UnitState } from "../../schema/state.ts";

const CLOSED_INCIDENTS_KEPT = 100;
const LINES_KEPT = 100;

/** One part of each record, kept up as records arrive. Its readers wake only when such a part has changed. */
class View<Item, Part> {
  readonly #parts = new Map<string, { part: Part; text: string }>();
  readonly #pick: (item: Item) => Part | undefined;
  readonly #version = signal(0);
  readonly parts = computed((): Part[] => {
    void this.#version.value;
    return Array.from(this.#parts.values(), ({ part }) => part);
  });

  constructor(pick: (item: Item) => Part | undefined) {
    this.#pick = pick;
  }

  note(id: string, item: Item | undefined): void {
    const part = item && this.#pick(item);
    const text = JSON.stringify(part);
    if (text === this.#parts.get(id)?.text) return;
    if (part === undefined) this.#parts.delete(id);
    else this.#parts.set(id, { part, text });
    this.#version.value = this.#version.peek() + 1;
  }
}

/** A signal per record, so that a change redraws only what shows that record. */
export class RecordSet<Item extends { id: string }> {
  readonly #slots = new Map<string, Signal<Item | undefined>>();
  readonly #views: Pick<View<Item, unknown>, "note">[] = [];
  readonly ids = signal<string[]>([]);
  readonly all = computed(() => this.ids.value.flatMap((id) => this.get(id) ?? []));

  #slot(id: string): Signal<Item | undefined> {
    const slot = this.#slots.get(id) ?? signal<Item>();
    this.#slots.set(id, slot);
    return slot;
  }

  get(id: string): Item | undefined {
    return this.#slot(id).value;
  }

  #set(id: string, item: Item | undefined): void {
    this.#slot(id).value = item;
    for (const view of this.#views) view.note(id, item);
  }

  /** What `pick` takes from each record, unless that is undefined. It must read nothing but the record. */
  view<Part>(pick: (item: Item) => Part | undefined): ReadonlySignal<Part[]> {
    const view = new View(pick);
    for (const [id, slot] of this.#slots) view.note(id, slot.peek());
    this.#views.push(view);
    return view.parts;
  }

  put(items: Item[]): void {
    const added = items.filter((item) => !this.#slot(item.id).peek()).map((item) => item.id);
    for (const item of items) this.#set(item.id, item);
    if (added.length > 0) this.ids.value = [...this.ids.peek(), ...added];
  }

  drop(ids: string[]): void {
    if (ids.length === 0) return;
    const dropped = new Set(ids);
    for (const id of ids) this.#set(id, undefined);
    this.ids.value = this.ids.peek().filter((id) => !dropped.has(id));
  }
}

export const centre = signal<CentreRecord | null>(null);
/** The active agent, then the standby. */
export const agents = computed(() => [centre.value?.agent ?? [], centre.value?.standby ?? []].flat());
export const unitStates = new RecordSet<UnitState>();
export const incidents = new RecordSet<Incident>();
export const latestLines = signal<Line[]>([]);

/** The incident on screen, which is kept however long ago it was closed. */
export const shownIncident = signal<string | null>(null);

/** Rises whenever something changed that a proposal depends on. */
export const availabilityVersion = signal(0);
/** Rises whenever what `GET /neighbours` says has changed. */
export const neighboursVersion = signal(0);
/** Rises with each snapshot, after which all that was read over HTTP may have gaps. */
export const snapshotCount = signal(0);

const lineListeners = new Set<(lines: Line[]) => void>();

export function onLines(listener: (lines: Line[]) => void): () => void {
  lineListeners.add(listener);
  return (): void => void lineListeners.delete(listener);
}

export function mergeLines(known: Line[], added: Line[]): Line[] {
  const bySeq = new Map([...known, ...added].map((line) => [line.seq, line]));
  return [...bySeq.values()].sort((a, b) => a.seq - b.seq);
}

function changesAvailability(unit: UnitState): boolean {
  const before = unitStates.get(unit.id);
  return (
    before?.available !== unit.available ||
    before.incident !== unit.incident ||
    before.condition !== unit.condition ||
    before.signedOff !== unit.signedOff ||
    JSON.stringify(before.lacks) !== JSON.stringify(unit.lacks)
  );
}

/** What of the centre's record a proposal depends on, but for the plan. */
function circumstancesOf(record: CentreRecord | null): string {
  return JSON.stringify([record?.exceptional, record?.exercises?.map(({ id }) => id)]);
}

const closed = incidents.view((incident) => (incident.state === "closed" ? incident : undefined));

export const closedIncidents = computed(() =>
  closed.value.toSorted((a, b) => (b.closedAt ?? "").localeCompare(a.closedAt ?? "")),
);

/** Changes with every status. What stays on screen takes a view of `incidents` instead. */
export const openIncidents = computed(() =>
  incidents.all.value
    .filter((incident) => incident.state === "open")
    .sort((a, b) => b.openedAt.localeCompare(a.openedAt)),
);

/** Throwing makes the link start again from a snapshot. */
function patched(patch: IncidentPatch): Incident {
  const incident = incidents.get(patch.id);
  if (!incident) throw new Error("A patch names an incident that this console does not have");
  return applyPatch(incident, patch);
}

export function applyMessage(message: ConsoleMessage): void {
  if (message.type === "snapshot") {
    unitStates.drop(unitStates.ids.peek());
    incidents.drop(incidents.ids.peek());
    latestLines.value = [];
    snapshotCount.value += 1;
  }
  const hasSwitched = message.centre && circumstancesOf(message.centre) !== circumstancesOf(centre.peek());
  if (message.neighboursChanged) neighboursVersion.value += 1;
  if (hasSwitched || message.neighboursChanged || message.units.some(changesAvailability))
    availabilityVersion.value += 1;
  if (message.centre) centre.value = message.centre;
  unitStates.put(message.units);
  incidents.put(message.incidents);
  incidents.put((message.patches ?? []).map(patched));
  const forgotten = closedIncidents.peek().slice(CLOSED_INCIDENTS_KEPT);
  incidents.drop(
    forgotten
      .filter(({ id, tasks }) => tasks.length === 0 && id !== shownIncident.peek())
      .map((incident) => incident.id),
  );
  if (message.lines.length === 0) return;
  const erased = message.lines.filter(({ type }) => type === "IncidentErased").map(({ incident }) => incident);
  const kept = latestLines.peek().filter(({ incident }) => !erased.includes(incident));
  latestLines.value = mergeLines(kept, message.lines).slice(-LINES_KEPT);
  for (const listener of lineListeners) listener(message.lines);
}

export function putIncidentReplies(replies: IncidentReply[]): void {
  incidents.put(
    replies.map(({ deadlines, ...incident }) => ({ ...incident, tasks: [...incident.tasks, ...deadlines] })),
  );
}
