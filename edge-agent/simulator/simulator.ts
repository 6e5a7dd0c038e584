import { DEFAULT_BAUD_RATE } from "../devices/driver.ts";
import { PEI_BAUD_RATE } from "../devices/tetra-pei/tetra-pei.ts";
import { jsonLog, type Log } from "../log.ts";
import { callReader, fmsLine } from "./air.ts";
import { Brigades } from "./brigades.ts";
import type { SimulatorConfig } from "./config.ts";
import { type FarEnd, openFarEnd } from "./far-end.ts";
import { Lookout } from "./lookout.ts";
import { RadioDesk } from "./radio-desk.ts";
import { tetraRadio } from "./tetra-radio.ts";

interface Simulator {
  /** What the agent's configuration names, if the simulator listens on TCP. */
  encoderPort: string;
  receiverPort: string;
  peiPort?: string;
  stop(): Promise<void>;
}

/** Plays the alarm encoder, the FMS receiver, the TETRA radio and the crews. The service need not be up yet. */
export async function startSimulator(config: SimulatorConfig, log: Log = jsonLog): Promise<Simulator> {
  await using starting = new AsyncDisposableStack();
  async function open(address: string, baudRate: number, answer: (bytes: Buffer) => string[]): Promise<FarEnd> {
    return starting.adopt(await openFarEnd(address, baudRate, answer, log), (end) => end.close());
  }

  const receiver = await open(config.receiverPort, DEFAULT_BAUD_RATE, () => []);
  const desk = config.voiceToken ? new RadioDesk({ ...config, token: config.voiceToken }, config.speed, log) : null;
  const brigades = new Brigades((unit, message) => {
    if (message.kind === "request" || message.kind === "confirmation") desk?.noteRequest(unit.id);
    if (message.kind === "crew" || unit.fmsId === null) {
      desk?.hear(unit.id, message);
      return;
    }
    receiver.send(fmsLine(unit.fmsId, message.status));
    log({ level: "info", event: "status-keyed", unit: unit.id, status: message.status });
  }, config.speed);
  const lookout = new Lookout(config, brigades, log);

  const readCalls = callReader();
  const encoder = await open(config.encoderPort, DEFAULT_BAUD_RATE, (bytes) => {
    for (const loop of readCalls(bytes)) lookout.heardLoop(loop);
    return [];
  });
  const radio = tetraRadio((issi, letter) => lookout.heardLetter(issi, letter));
  const pei = config.peiPort ? await open(config.peiPort, PEI_BAUD_RATE, radio) : null;

  const ports = { encoderPort: encoder.address, receiverPort: receiver.address, ...(pei && { peiPort: pei.address }) };
  log({ level: "info", event: "simulator-ready", ...ports });
  void lookout.look();

  const farEnds = starting.move();
  async function shutDown(): Promise<void> {
    lookout.stop();
    brigades.halt();
    await Promise.all([desk?.stop(), farEnds.disposeAsync()]);
  }
  let stopping: Promise<void> | undefined;
  return { ...ports, stop: () => (stopping ??= shutDown()) };
}
