import type { Mirror } from "../../schema/agent-protocol.ts";
import type { Instant } from "../../schema/basics.ts";
import type { EmergencyAction } from "../../schema/emergency.ts";
import { faultOf } from "../../schema/fault.ts";
import type { DeviceState } from "../../schema/state.ts";
import type { Context } from "../../workers/dispatch/context.ts";
import { decideAction } from "../../workers/dispatch/emergency/enter-action.ts";
import { Refusal } from "../../workers/dispatch/refusal.ts";
import type { JobQueue } from "../job-queue.ts";
import type { Log } from "../log.ts";
import type { Spool } from "../spool.ts";
import { LocalCentre, type LocalLine } from "./local-centre.ts";
import type { MirrorStore } from "./mirror-store.ts";

/** A link that comes straight back is no outage. */
const BEGINS_AFTER_MS = 3000;
/** A dispatcher can finish what was begun, and a link that comes and goes loses no entry. */
const STAYS_OPEN_MS = 300_000;

/** "returning" follows "emergency" once the link is back: the page still takes entries. */
export type Phase = "linked" | "emergency" | "returning";

export interface Situation {
  context: Context;
  /** When the centre was last heard from. */
  knownUntil: Instant;
  lines: readonly LocalLine[];
}

interface Parts {
  store: MirrorStore;
  spool: Spool;
  queue: JobQueue;
  devices(): DeviceState[];
  spooled(): void;
}

/** Keeps the mirror while the link is up, and stands in for the centre while it is down. */
export class EmergencyMode {
  readonly #parts: Parts;
  readonly #log: Log;
  #local: LocalCentre | undefined;
  #isLinked = false;
  #isActive = false;
  #openUntilMs = 0;
  #beginning: NodeJS.Timeout | undefined;
  #isMirrorBroken = false;
  #scrubbedFor: Instant | undefined;

  constructor(parts: Parts, log: Log) {
    this.#parts = parts;
    this.#log = log;
    this.linkChanged(false);
  }

  get phase(): Phase {
    if (this.#isActive) return "emergency";
    return performance.now() < this.#openUntilMs ? "returning" : "linked";
  }

  get planDigest(): string | undefined {
    return this.#parts.store.planDigest;
  }

  linkChanged(isUp: boolean): void {
    if (!isUp && !this.#isLinked && this.#beginning) return;
    this.#isLinked = isUp;
    clearTimeout(this.#beginning);
    if (!isUp) this.#beginning = setTimeout(() => this.#begin(), BEGINS_AFTER_MS);
    else if (this.#isActive) this.#end();
  }

  /** A mirror that cannot be written must not stop the alarms. It stays as it was until a whole one succeeds. */
  follow(mirror: Mirror, acknowledged: number, isWhole: boolean): void {
    if (this.#isMirrorBroken && !isWhole) return;
    this.#local = undefined;
    this.#isMirrorBroken = !this.#attempt(() => this.#parts.store.write(mirror, acknowledged, isWhole));
    const erasedAt = mirror.records.centre?.erasedAt;
    if (erasedAt !== undefined && erasedAt !== this.#scrubbedFor) this.#attempt(() => this.#scrub(erasedAt));
  }

  /** Undefined until the centre has been reached once. */
  situation(): Situation | undefined {
    const local = this.#load();
    return (
      local && { context: local.contextWith(this.#parts.devices()), knownUntil: local.knownUntil, lines: local.lines }
    );
  }

  /** Spools what `decide` returns, and sends the alarms that follow from it. A Refusal changes nothing. */
  act(decide: (situation: Situation) => EmergencyAction): void {
    const { spool, spooled } = this.#parts;
    const situation = this.situation();
    if (!situation) throw new Refusal("no-plan", "Der Agent hat noch keinen Alarmplan erhalten.");
    if (this.phase === "linked") {
      if (!this.#isLinked) throw new Refusal("not-now", "Der Notbetrieb beginnt gleich. Bitte noch einmal versuchen.");
      throw new Refusal("not-now", "Die Verbindung zum Dienst steht. Bitte an der Konsole arbeiten.");
    }
    const action = decide(situation);
    decideAction(situation.context, action, spool.id);
    spool.append([{ kind: "emergency-action", action }], "power-cut");
    this.#log({ level: "info", event: "emergency-action", action: action.type });
    spooled();
    if (!this.#isLinked) this.#listJobs();
  }

  stop(): void {
    clearTimeout(this.#beginning);
    this.#parts.store.close();
  }

  #scrub(erasedAt: Instant): void {
    this.#parts.store.scrub();
    this.#parts.spool.scrub();
    this.#scrubbedFor = erasedAt;
  }

  #load(): LocalCentre | undefined {
    const stored = this.#local ? undefined : this.#parts.store.read();
    if (stored) this.#local = new LocalCentre(stored, this.#parts.spool);
    return this.#local;
  }

  #begin(): void {
    this.#isActive = true;
    this.#parts.spool.marksEmergency = true;
    this.#log({ level: "warn", event: "emergency-began" });
    this.#attempt(() => this.#listJobs());
  }

  #end(): void {
    this.#isActive = false;
    this.#parts.spool.marksEmergency = false;
    this.#openUntilMs = performance.now() + STAYS_OPEN_MS;
    this.#log({ level: "info", event: "emergency-ended" });
  }

  #listJobs(): void {
    const local = this.#load();
    if (!local) return;
    const context = local.contextWith(this.#parts.devices());
    local.giveUpCentreJobs(context);
    this.#parts.queue.takeOver(local.jobsToSend(context), (job) => local.knowsJob(job));
  }

  #attempt(work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      this.#log({ level: "error", event: "mirror-failed", ...faultOf(error) });
      return false;
    }
  }
}
