import { DurableObject } from "cloudflare:workers";
import type { DeliveryOutcome } from "../../schema/channels.ts";
import type { Parcel } from "../centre/outgoing/parcels.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { erasedSheet } from "../dispatch/erasure/erased-records.ts";
import { Setback } from "./gateway.ts";
import { gatewayFor } from "./gateways.ts";
import { unseal } from "./sealing.ts";

/** An alarm that comes later than this would be taken for a new one. */
const GIVE_UP_AFTER_MS = 15 * 60_000;
const REMEMBER_FOR_MS = 2 * GIVE_UP_AFTER_MS;
const MAX_WAIT_SECONDS = 30;
const MAX_POLL_SECONDS = 10;
/** Should the object be reset in mid-call, it wakes by then. */
const WATCHDOG_MS = 5_000;

interface Job {
  parcel: Parcel;
  failures: number;
  /** Counted before each call, so that one cut short by a restart counts too. */
  calls: number;
  memo: Record<string, string | undefined>;
  dueMs: number;
  /** Set once it is settled. `isTold` once the centre knows; it is then kept only to tell a repeat. */
  outcome?: DeliveryOutcome;
  isTold?: true;
}

function keyOf({ sheet, delivery }: Parcel): string {
  return `${sheet.id}-${delivery ?? "trial"}`;
}

function failed(detail: string): DeliveryOutcome {
  return { state: "failed", detail };
}

/** One channel's sender. Each has an object of its own, so a slow gateway holds up no other channel, and no alarm. */
export class ChannelLine extends DurableObject<Env> {
  #isWorking = false;

  async take(parcel: Parcel): Promise<void> {
    const { kv } = this.ctx.storage;
    if (kv.get(keyOf(parcel))) return;
    kv.put(keyOf(parcel), { parcel, failures: 0, calls: 0, memo: {}, dueMs: 0 } satisfies Job);
    await this.ctx.storage.setAlarm(Date.now() + WATCHDOG_MS);
    this.ctx.waitUntil(this.#work());
  }

  override alarm(): Promise<void> {
    return this.#work();
  }

  #jobs(): Job[] {
    const jobs = [...this.ctx.storage.kv.list<Job>()].map(([, job]) => job);
    return jobs.sort((a, b) => a.dueMs - b.dueMs || a.parcel.queuedAt.localeCompare(b.parcel.queuedAt));
  }

  async #work(): Promise<void> {
    const { storage } = this.ctx;
    await storage.setAlarm(Date.now() + WATCHDOG_MS);
    if (this.#isWorking) return;
    this.#isWorking = true;
    try {
      for (let [job] = this.#jobs(); job && job.dueMs <= Date.now(); [job] = this.#jobs()) {
        if (job.isTold) storage.kv.delete(keyOf(job.parcel));
        else storage.kv.put(keyOf(job.parcel), await (job.outcome ? this.#tell(job, job.outcome) : this.#attempt(job)));
      }
    } finally {
      this.#isWorking = false;
    }
    const [next] = this.#jobs();
    await (next ? storage.setAlarm(next.dueMs) : storage.deleteAlarm());
  }

  /** Sent after the newer one, it would put the old place back. */
  #isSuperseded({ parcel, memo }: Job): boolean {
    const isNewer = (other: Parcel): boolean =>
      other.sheet.id === parcel.sheet.id && Number(other.delivery) > Number(parcel.delivery);
    return memo.session === undefined && this.#jobs().some((other) => isNewer(other.parcel));
  }

  async #attempt(job: Job): Promise<Job> {
    const { centre, channel, sealed, sheet, isFurther, queuedAt } = job.parcel;
    // What is kept to tell a repeat need not name the caller.
    const parcel = { ...job.parcel, sheet: erasedSheet(sheet) };
    const settled = (outcome: DeliveryOutcome): Job => ({ ...job, parcel, outcome, dueMs: 0 });
    const after = (seconds: number): Job => ({ ...job, calls: job.calls + 1, dueMs: Date.now() + seconds * 1000 });
    if (Date.now() - Date.parse(queuedAt) > GIVE_UP_AFTER_MS) return settled(failed("Nach 15 Minuten aufgegeben."));
    if (this.#isSuperseded(job)) return settled(failed("Durch eine neuere Nachricht ersetzt."));
    if (sealed === null) return settled(failed("Der Alarmweg wurde entfernt."));
    const settings = await unseal(this.env.AUTH_SECRET, centre, channel, sealed).catch(() => null);
    if (!settings) return settled(failed("Die Zugangsdaten sind nicht lesbar. Bitte den Alarmweg neu anlegen."));
    const gateway = gatewayFor(settings.kind);
    this.ctx.storage.kv.put(keyOf(job.parcel), after(0));
    try {
      const progress = await gateway.send({
        settings,
        sheet,
        isFurther,
        id: keyOf(job.parcel),
        isRetry: job.calls > 0,
        memo: job.memo,
      });
      return progress === "sent"
        ? settled({ state: "sent", detail: null })
        : after(Math.min(job.calls + 1, MAX_POLL_SECONDS));
    } catch (error) {
      if (!(error instanceof Setback)) logFailure("channel-failed", error, centre);
      const { message, mayPass, waitSeconds } =
        error instanceof Setback ? error : new Setback("Interner Fehler.", true);
      const failures = job.failures + 1;
      if (!mayPass || failures >= gateway.attempts) return settled(failed(message));
      return { ...after(Math.min(Math.max(waitSeconds, failures ** 2), MAX_WAIT_SECONDS)), failures };
    }
  }

  async #tell(job: Job, outcome: DeliveryOutcome): Promise<Job> {
    const { centre, channel, delivery, sheet } = job.parcel;
    try {
      unwrap(await centreStub(this.env, centre).takeReceipt({ channel, delivery, incident: sheet.id, outcome }));
      return { ...job, isTold: true, dueMs: Date.now() + REMEMBER_FOR_MS };
    } catch (error) {
      logFailure("receipt-undelivered", error, centre);
      return { ...job, dueMs: Date.now() + MAX_POLL_SECONDS * 1000 };
    }
  }
}
