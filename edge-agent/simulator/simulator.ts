import type { Position } from "../../schema/basics.ts";
import { DEFAULT_BAUD_RATE } from "../devices/driver.ts";
import { PEI_BAUD_RATE } from "../devices/tetra-pei/settings.ts";
import { jsonLog, type Log } from "../log.ts";
import { callReader, fmsLine, zveiLines } from "./air.ts";
import { Brigades } from "./brigades.ts";
import type { SimulatorConfig } from "./config.ts";
import type { Message } from "./crew-scripts.ts";
import { type FarEnd, openFarEnd } from "./far-end.ts";
import { Lookout } from "./lookout.ts";
import { RadioDesk } from "./radio-desk.ts";
import type { Role } from "./roles.ts";
import { TetraRadio } from "./tetra-radio.ts";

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
  function say(unit: Role, message: Message): void {
    if (message.kind === "request" || message.kind === "confirmation") desk?.noteRequest(unit.id);
    if (message.kind === "crew" || unit.fmsId === null) {
      desk?.hear(unit.id, message);
      return;
    }
    receiver.send(fmsLine(unit.fmsId, message.status));
    log({ level: "info", event: "status-keyed", unit: unit.id, status: message.status });
  }
  function locate({ issi }: Role, position: Position): void {
    const report = issi && radio.position(issi, position);
    if (report) pei?.send(report);
  }
  const brigades = new Brigades({ say, locate }, config.speed);
  const lookout = new Lookout(config, brigades, log);

  const radio = new TetraRadio({
    letter: (issi, letter): void => lookout.heardLetter(issi, letter),
    text: (issi, text): void => log({ level: "info", event: "text-heard", issi, text }),
  });
  const pei = config.peiPort ? await open(config.peiPort, PEI_BAUD_RATE, (bytes) => radio.hear(bytes)) : null;
  const readCalls = callReader();
  const encoder = await open(config.encoderPort, DEFAULT_BAUD_RATE, (bytes) => {
    for (const loop of readCalls(bytes)) {
      receiver.send(zveiLines(loop));
      lookout.heardLoop(loop);
    }
    return [];
  });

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
