import { jsonLog, type Log } from "../log.ts";
import { callReader, fmsLine } from "./air.ts";
import { Brigades } from "./brigades.ts";
import type { SimulatorConfig } from "./config.ts";
import { openFarEnd } from "./far-end.ts";
import { Lookout } from "./lookout.ts";

interface Simulator {
  /** What the agent's configuration names, if the simulator listens on TCP. */
  encoderPort: string;
  receiverPort: string;
  stop(): Promise<void>;
}

/** Plays the alarm encoder, the FMS receiver and the crews beyond them. The service need not be up yet. */
export async function startSimulator(config: SimulatorConfig, log: Log = jsonLog): Promise<Simulator> {
  const receiver = await openFarEnd(config.receiverPort, () => undefined, log);
  const brigades = new Brigades((unit, status) => {
    receiver.send(fmsLine(unit.fmsId, status));
    log({ level: "info", event: "status-keyed", unit: unit.id, status });
  }, config.speed);
  const lookout = new Lookout(config, brigades, log);

  const readCalls = callReader();
  function hear(bytes: Buffer): void {
    for (const loop of readCalls(bytes)) lookout.heard(loop);
  }
  const encoder = await openFarEnd(config.encoderPort, hear, log).catch(async (error) => {
    await receiver.close();
    throw error;
  });
  log({ level: "info", event: "simulator-ready", encoderPort: encoder.address, receiverPort: receiver.address });
  void lookout.look();

  async function shutDown(): Promise<void> {
    lookout.stop();
    brigades.halt();
    await Promise.all([encoder.close(), receiver.close()]);
  }
  let stopping: Promise<void> | undefined;
  return { encoderPort: encoder.address, receiverPort: receiver.address, stop: () => (stopping ??= shutDown()) };
}
