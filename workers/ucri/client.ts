import { DurableObject } from "cloudflare:workers";
import type { JWK } from "jose";
import type { Id } from "../../schema/basics.ts";
import { PublicKey, type UcriSettings, type UcriStatus } from "../../schema/ucri.ts";
import { Vault } from "../centre/backup/vault.ts";
import type { UcriPost } from "../centre/neighbours/transport.ts";
import type { Env } from "../centre/platform/env.ts";
import { logFailure } from "../centre/platform/log.ts";
import { type Answer, answer } from "../centre/platform/remote.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { within } from "../centre/platform/time-limit.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { Broker } from "./broker.ts";
import type { Link } from "./link.ts";
import { Outbox } from "./outbox.ts";
import type { Outgoing } from "./outgoing-content.ts";
import { Polling } from "./polling.ts";
import { Problems } from "./problems.ts";
import { Sending } from "./sending.ts";
import { generateKey } from "./signature.ts";
import { KEPT_MS, Traces } from "./traces.ts";

const SETUP_KEY = "setup";
/** The alarm keeps the object in memory, and brings it back after a restart. */
const WATCH_MS = 5000;
const TIDY_MS = 3_600_000;
const CENTRE_ANSWERS_WITHIN_MS = 10_000;

interface Setup {
  centre: Id;
  settings: UcriSettings;
  key: JWK;
}

interface Running {
  link: Link;
  sending: Sending;
  polling: Polling;
  stop: AbortController;
}

function centreOf(env: Env, id: Id): Link["centre"] {
  const ask = (call: PromiseLike<Answer<void>>): Promise<Answer<void>> => within(CENTRE_ANSWERS_WITHIN_MS, call);
  return {
    id,
    receive: (oid, message): Promise<Answer<void>> => ask(centreStub(env, id).receive({ oid }, message)),
    bounce: (oid, message, detail): Promise<Answer<void>> => ask(centreStub(env, id).bounce({ oid }, message, detail)),
    // A centre that cannot be warned must not hold up the messages.
    warn: (cause, text): Promise<void> =>
      ask(centreStub(env, id).warn(cause, text)).then(
        () => undefined,
        (error) => logFailure("ucri-warning-failed", error, id),
      ),
  };
}

/** One centre's connection to a UCRI broker. It is an object of its own, so that none of it lies on the alarm path. */
export class UcriClient extends DurableObject<Env> implements UcriPost {
  readonly #vault = new Vault(this.ctx.storage);
  #running: Running | undefined;
  #tidiedAtMs = 0;

  get vault(): Vault {
    return this.#vault;
  }

  /** The key pair outlasts a change of settings, since the registry has its public half. */
  async configure(centre: Id, settings: UcriSettings): Promise<Answer<UcriStatus>> {
    await this.ctx.blockConcurrencyWhile(async () => {
      const { storage } = this.ctx;
      const key = storage.kv.get<Setup>(SETUP_KEY)?.key ?? (await generateKey());
      storage.kv.put<Setup>(SETUP_KEY, { centre, settings, key });
      await storage.setAlarm(Date.now() + WATCH_MS);
      this.#stop();
    });
    return this.status();
  }

  status(): Answer<UcriStatus> {
    return answer(() => {
      const { link, polling } = this.#configured();
      const { password: _, ...settings } = link.settings;
      const states = link.outbox.all().map(({ state }) => state);
      const count = (state: string): number => states.filter((each) => each === state).length;
      return {
        ...settings,
        publicKey: PublicKey.parse(link.key),
        broker: polling.contact,
        backlog: { waiting: count("waiting"), unconfirmed: count("unconfirmed") },
        ...link.problems.read(),
      };
    });
  }

  /** Whatever is under way bounces first. */
  async remove(): Promise<void> {
    const running = this.#start();
    if (!running) return;
    const { outbox, problems } = running.link;
    for (let items = outbox.all(); items.length > 0; items = outbox.all()) {
      for (const item of items) outbox.fail(item, "Die UCRI-Anbindung wurde entfernt.");
      await running.sending.bounceFailed();
    }
    this.#stop();
    this.ctx.storage.kv.delete(SETUP_KEY);
    problems.clear();
  }

  send(oid: string, message: Outgoing): Answer<void> {
    return answer(() => {
      const { link, sending } = this.#configured();
      link.outbox.take(oid, message);
      sending.proceed();
    });
  }

  override async alarm(): Promise<void> {
    if (!this.ctx.storage.kv.get(SETUP_KEY)) return;
    await this.ctx.storage.setAlarm(Date.now() + WATCH_MS);
    const running = this.#configured();
    running.sending.proceed();
    if (Date.now() - this.#tidiedAtMs < TIDY_MS) return;
    this.#tidiedAtMs = Date.now();
    for (const store of [running.link.traces, running.link.problems]) store.forgetBefore(Date.now() - KEPT_MS);
  }

  #configured(): Running {
    const running = this.#start();
    if (!running) throw new Refusal("not-found", "UCRI ist für diese Leitstelle nicht eingerichtet.");
    return running;
  }

  #start(): Running | undefined {
    if (this.#running) return this.#running;
    const { kv } = this.ctx.storage;
    const setup = kv.get<Setup>(SETUP_KEY);
    if (!setup) return undefined;
    const [stop, traces] = [new AbortController(), new Traces(kv)];
    const link: Link = {
      settings: setup.settings,
      key: setup.key,
      stopped: stop.signal,
      broker: new Broker(setup.settings, stop.signal),
      outbox: new Outbox(kv, traces),
      traces,
      problems: new Problems(kv),
      centre: centreOf(this.env, setup.centre),
    };
    const sending = new Sending(link);
    const polling = new Polling(link, () => sending.proceed());
    this.#running = { link, sending, polling, stop };
    void polling.run();
    sending.proceed();
    return this.#running;
  }

  #stop(): void {
    this.#running?.stop.abort();
    this.#running = undefined;
  }
}
