import type { Signal } from "../schema/agent-protocol.ts";
import type { DeviceState } from "../schema/state.ts";
import type { AgentConfig } from "./config.ts";
import { Device } from "./devices/device.ts";
import type { Heard } from "./devices/driver.ts";
import { MirrorStore } from "./emergency/mirror-store.ts";
import { EmergencyMode } from "./emergency/mode.ts";
import { type Health, healthServer } from "./health.ts";
import { JobQueue } from "./job-queue.ts";
import { type Introduction, Link } from "./link.ts";
import { listen } from "./listener.ts";
import { jsonLog, type Log } from "./log.ts";
import { RadioRepeats } from "./radio-repeats.ts";
import { ReadBack } from "./read-back.ts";
import { Spool } from "./spool.ts";

export { jsonLog, type Log };

/** The agent's parts, wired together. */
class Agent {
  readonly link: Link;
  readonly emergency: EmergencyMode | undefined;
  readonly devices: Device[];
  readonly #spool: Spool;
  readonly #queue: JobQueue;
  readonly #repeats = new RadioRepeats();
  readonly #readBack = new ReadBack();

  constructor(config: AgentConfig, spool: Spool, log: Log) {
    this.#spool = spool;
    this.devices = config.devices.map((settings) => {
      const heard = (signals: Heard[], repeatSeconds: number): void => this.#heard(signals, repeatSeconds, device);
      const device: Device = new Device(
        settings,
        config.devices,
        { heard, changed: (): void => this.#devicesChanged() },
        log,
      );
      return device;
    });
    const devices = (): DeviceState[] => this.devices.map(({ state }) => state);
    const spooled = (): void => this.link.flush();
    const queue = new JobQueue(
      this.devices,
      spool,
      {
        claim: (job): void => this.link.claim(job),
        beginning: (job): boolean => {
          this.#readBack.expect(job, performance.now());
          return job.kind === "five-tone" && this.devices.some((device) => device.readsBack(job));
        },
        resultsSpooled: spooled,
      },
      log,
    );
    this.#queue = queue;
    const store = config.emergency && new MirrorStore(config.dataDir, config.centre);
    const emergency = store && new EmergencyMode({ store, spool, queue, devices, spooled }, log);
    this.emergency = emergency;
    this.link = new Link(
      config,
      spool,
      {
        devices,
        introduction: (): Introduction => ({
          name: config.name,
          emergencyUrl: config.emergency?.url,
          planDigest: emergency?.planDigest,
        }),
        jobs: (jobs, paired): void => queue.replace(jobs, paired),
        verdict: (verdict): void => queue.hearVerdict(verdict),
        mirror: (mirror, acknowledged, isWhole): void => emergency?.follow(mirror, acknowledged, isWhole),
        changed: (isUp): void => {
          queue.linkChanged(isUp);
          emergency?.linkChanged(isUp);
        },
      },
      log,
    );
  }

  health(): Health {
    const { emergency } = this;
    const readiness = emergency?.phase === "emergency" ? "active" : "ready";
    return {
      link: this.link.up ? "up" : "down",
      emergency: emergency ? (emergency.planDigest ? readiness : "no-data") : "off",
      devices: this.devices.map(({ name, fault }) => ({ name, fault })),
      unacknowledgedSignals: this.#spool.length,
      waitingJobs: this.#queue.length,
    };
  }

  async stop(): Promise<void> {
    await this.#queue.stop();
    await Promise.all(this.devices.map((device) => device.close()));
    await this.link.stop();
    this.emergency?.stop();
  }

  #heard(heard: Heard[], repeatSeconds: number, receiver: Device): void {
    const nowMs = performance.now();
    const signals = heard.flatMap((each): Signal[] => {
      if (each.kind === "call-heard") return this.#callHeard(each.loop, receiver.state, nowMs);
      return this.#repeats.isNew(each, nowMs, repeatSeconds * 1000) ? [each] : [];
    });
    if (signals.length === 0) return;
    // With the link up, the centre has a status sooner than the disk would.
    this.#spool.append(signals, this.link.up ? "crash" : "power-cut", () => this.link.flush());
  }

  #callHeard(loop: string, receiver: DeviceState, nowMs: number): Signal[] {
    const own = this.#readBack.hear(loop, receiver, nowMs);
    if (!own && receiver.abilities.includes("read-back")) this.#queue.yieldChannel(receiver);
    return own ?? [];
  }

  #devicesChanged(): void {
    this.link.reportDevices();
    this.#queue.advance();
  }
}

export interface RunningAgent {
  /** Resolves once the link runs on the new token. If that is refused, the old one stays in use. */
  rotate(token: string): Promise<void>;
  stop(): Promise<void>;
}

/** Resolves once every device has been tried. Neither a missing device nor an absent service is an error. */
export async function startAgent(config: AgentConfig, write: Log = jsonLog): Promise<RunningAgent> {
  const log: Log = (entry) => write({ ...entry, centre: config.centre });
  await using starting = new AsyncDisposableStack();
  const spool = starting.adopt(new Spool(config.dataDir), (open) => open.close());
  const agent = starting.adopt(new Agent(config, spool, log), (running) => running.stop());
  if (config.health) {
    const server = healthServer(() => agent.health());
    starting.defer(await listen(server, config.health.listen, "health.listen"));
  }
  if (config.emergency && agent.emergency) {
    const { pageServer } = await import("./emergency/page/server.ts");
    const source = {
      mode: agent.emergency,
      agent: spool.id,
      isLinked: (): boolean => agent.link.up,
      devices: (): DeviceState[] => agent.devices.map(({ state }) => state),
    };
    starting.defer(
      await listen(pageServer(config.emergency, source, log), config.emergency.listen, "emergency.listen"),
    );
  }

  // Otherwise the centre would hear of missing devices at every start.
  await Promise.all(agent.devices.map((device) => device.open()));
  agent.link.connect();

  const running = starting.move();
  let stopping: Promise<void> | undefined;
  return { rotate: (token) => agent.link.rotate(token), stop: () => (stopping ??= running.disposeAsync()) };
}
