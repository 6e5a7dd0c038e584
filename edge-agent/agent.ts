import type { DeviceState } from "../schema/state.ts";
import type { AgentConfig } from "./config.ts";
import { Device } from "./devices/device.ts";
import type { Heard } from "./devices/driver.ts";
import { JobQueue } from "./job-queue.ts";
import { Link } from "./link.ts";
import { jsonLog, type Log } from "./log.ts";
import { RadioRepeats } from "./radio-repeats.ts";
import { Spool } from "./spool.ts";

export { jsonLog, type Log };

/** Resolves once every device has been tried. Neither a missing device nor an absent service is an error. */
export async function startAgent(config: AgentConfig, log: Log = jsonLog): Promise<{ stop(): Promise<void> }> {
  const spool = new Spool(config.dataDir);
  const repeats = new RadioRepeats();
  const devices = config.devices.map((device) => new Device(device, config.devices, { heard, changed }, log));
  const queue: JobQueue = new JobQueue(devices, spool, () => link.flush(), log);
  const link = new Link(
    config,
    spool,
    { devices: (): DeviceState[] => devices.map(({ state }) => state), jobs: (jobs): void => queue.replace(jobs) },
    log,
  );

  function heard(signals: Heard[], repeatSeconds: number): void {
    const fresh = signals
      .filter((signal) => signal.kind !== "call-heard")
      .filter((signal) => repeats.isNew(signal, performance.now(), repeatSeconds * 1000));
    if (fresh.length === 0) return;
    // With the link up, the centre has a status sooner than the disk would.
    spool.append(fresh, link.up ? "crash" : "power-cut");
    link.flush();
  }

  function changed(): void {
    link.reportDevices();
    queue.advance();
  }

  async function shutDown(): Promise<void> {
    await queue.stop();
    await Promise.all(devices.map((device) => device.close()));
    await link.stop();
    spool.close();
  }

  // Otherwise the centre would hear of missing devices at every start.
  await Promise.all(devices.map((device) => device.open()));
  link.connect();

  let stopping: Promise<void> | undefined;
  return { stop: () => (stopping ??= shutDown()) };
}
