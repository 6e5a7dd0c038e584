import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Entries, Report, ReportFields, ReportStep, VehicleFields } from "../../../schema/reports.ts";
import { type Outcome, read, submit } from "../../centre/api.ts";
import { storedSignal } from "../../components/stored-signal.ts";
import { READ_EVERY_MS } from "../lists.tsx";

const TYPING_PAUSE_MS = 600;

export const UNREADABLE = "Das ist keine gültige Zahl oder Zeit.";

/** One field of a report, or of one of its vehicles. */
export type Slot = { field: keyof ReportFields; vehicle?: undefined } | { field: keyof VehicleFields; vehicle: string };

/** Typed and not yet saved. `seen` is what the report's entries held when the typing began. */
export interface Typed {
  slot: Slot;
  label: string;
  value: unknown;
  seen: unknown;
  refusal?: string;
}

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function entryOf({ entries }: Report, slot: Slot): unknown {
  return slot.vehicle === undefined ? entries[slot.field] : entries.vehicles?.[slot.vehicle]?.[slot.field];
}

export function savedValue(report: Report, slot: Slot): unknown {
  if (slot.vehicle === undefined) return report[slot.field];
  return report.vehicles.find(({ key }) => key === slot.vehicle)?.[slot.field];
}

function entriesWith({ field, vehicle }: Slot, value: unknown): Entries {
  return vehicle === undefined ? { [field]: value } : { vehicles: { [vehicle]: { [field]: value } } };
}

function without(list: unknown[], gone: unknown[]): unknown[] {
  return gone.reduce((rest: unknown[], item) => {
    const at = rest.findIndex((each) => isSame(each, item));
    return at < 0 ? rest : rest.toSpliced(at, 1);
  }, list);
}

/** Two people's changes to a list do not clash: the user's additions and removals apply to the list as it is now. */
function rebased(typed: Typed, report: Report): Typed {
  const [{ value, seen }, held] = [typed, entryOf(report, typed.slot)];
  if (!Array.isArray(value) || !Array.isArray(held) || isSame(held, seen) || isSame(held, value)) return typed;
  const before = Array.isArray(seen) ? seen : [];
  return { ...typed, value: [...without(held, without(before, value)), ...without(value, before)], seen: held };
}

/**
 * Saves each field by itself and reads what others have saved, one request at a time. What is typed stays, through an
 * outage and a reload, until it is saved or its author gives it up.
 */
export class Editor {
  readonly report: Signal<Report>;
  readonly outage = signal<string | null>(null);
  readonly typed = computed(() => this.stored.value.typed);
  /** What waits for the user: refused, or changed by somebody else meanwhile. */
  readonly stuck = computed(() => this.typed.value.filter((each) => each.refusal || this.clashes(each)));
  private readonly stored: Signal<{ typed: Typed[] }>;
  private readonly path: string;
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isOpen = true;

  constructor(report: Report) {
    this.report = signal(report);
    this.path = `/reports/${report.id}`;
    this.stored = storedSignal(`report/${report.id}`, { typed: [] as Typed[] });
    this.take(report);
  }

  valueAt(slot: Slot): unknown {
    const typed = this.typedAt(slot);
    return typed ? typed.value : savedValue(this.report.value, slot);
  }

  type(slot: Slot, label: string, value: unknown, refusal?: string): void {
    const { seen } = this.typedAt(slot) ?? { seen: entryOf(this.report.value, slot) };
    this.replace(slot, { slot, label, value, seen, refusal });
    this.syncIn(TYPING_PAUSE_MS);
  }

  /** Saves it over what the report holds now. */
  insist({ slot, label, value }: Typed): void {
    this.giveUp(slot);
    this.type(slot, label, value);
  }

  giveUp(slot: Slot): void {
    this.replace(slot, null);
  }

  takeStep(step: ReportStep, note?: string): Promise<Outcome<unknown>> {
    return this.inTurn(async () => {
      // The step is taken on what the user has before them: that revision, and their own saves after it.
      const revision = this.report.value.revision + (await this.save());
      if (this.typed.value.length > 0 && (step === "sign" || step === "release"))
        return { ok: false, problem: null, text: "Noch ist nicht alles gespeichert." };
      const outcome = await submit<Report>("POST", `${this.path}/steps`, { step, revision, note });
      if (outcome.ok) this.report.value = outcome.reply;
      else await this.reread();
      return outcome;
    });
  }

  /** Keeps in step with the service until the result is called, and warns of closing the page on unsaved input. */
  open(): () => void {
    const warn = (event: Event): void => {
      if (this.typed.value.length > 0) event.preventDefault();
    };
    addEventListener("beforeunload", warn);
    this.syncIn(0);
    return (): void => {
      removeEventListener("beforeunload", warn);
      this.isOpen = false;
      this.syncIn(0);
    };
  }

  private typedAt(slot: Slot): Typed | undefined {
    return this.typed.value.find((each) => each.slot.field === slot.field && each.slot.vehicle === slot.vehicle);
  }

  private hasUnsent(): boolean {
    return this.typed.value.length > this.stuck.value.length;
  }

  private clashes({ slot, value, seen }: Typed): boolean {
    const held = entryOf(this.report.value, slot);
    return !isSame(held, seen) && !isSame(held, value);
  }

  private replace(slot: Slot, next: Typed | null): void {
    const old = this.typedAt(slot);
    this.stored.value = { typed: [...this.typed.value.filter((each) => each !== old), ...(next ? [next] : [])] };
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result;
    return result;
  }

  private syncIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(async () => {
      await this.inTurn(async () => (await this.save()) > 0 || this.reread());
      if (this.isOpen) this.syncIn(this.hasUnsent() && !this.outage.value ? TYPING_PAUSE_MS : READ_EVERY_MS);
    }, ms);
  }

  private take(report: Report): void {
    batch(() => {
      this.report.value = report;
      this.stored.value = { typed: this.typed.value.map((each) => rebased(each, report)) };
    });
  }

  private async reread(): Promise<void> {
    const outcome = await read<Report>(this.path);
    if (outcome.ok) this.take(outcome.reply);
    // That reading works does not show that saving does.
    if (!outcome.ok || !this.hasUnsent()) this.outage.value = outcome.ok ? null : outcome.text;
  }

  /** Resolves to the number of fields saved. */
  private async save(): Promise<number> {
    let saved = 0;
    for (const { slot } of this.typed.value) {
      const sent = this.typedAt(slot);
      if (!sent || this.stuck.value.includes(sent)) continue;
      const { value, seen } = sent;
      const body = { set: entriesWith(slot, value), seen: entriesWith(slot, seen) };
      const outcome = await submit<Report>("PATCH", this.path, body);
      const latest = this.typedAt(slot);
      this.outage.value = outcome.ok || outcome.problem ? null : "Die Leitstelle antwortet nicht.";
      if (outcome.ok) {
        saved += 1;
        batch(() => {
          this.replace(slot, latest && latest !== sent ? { ...latest, seen: entryOf(outcome.reply, slot) } : null);
          this.take(outcome.reply);
        });
      } else if (!outcome.problem) break;
      else if (outcome.problem.code === "edit-conflict") await this.reread();
      else if (latest === sent) this.replace(slot, { ...sent, refusal: outcome.text });
    }
    return saved;
  }
}
