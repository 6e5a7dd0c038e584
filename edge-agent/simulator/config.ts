import { z } from "zod";
import { Id } from "../../schema/basics.ts";
import { ReportCrew } from "../../schema/commands.ts";
import { CentreAccess, isLoopback } from "../centre-access.ts";
import { parseConfigFile } from "../config-file.ts";
import { isSerialDevice, tcpAddress } from "../ports/address.ts";

const FarPort = z
  .string()
  .refine(
    (address) => isSerialDevice(address) || isLoopback(tcpAddress(address)?.host ?? ""),
    "muss eine serielle Schnittstelle oder tcp://127.0.0.1:Port sein",
  );

const SPOKEN_CREW = /^(\d)\/(\d{1,2})(?: (\d{1,2}) ?PA)?$/;

const SpokenCrew = z
  .string()
  .regex(SPOKEN_CREW, "muss eine Stärke wie „1/2“ oder „1/2 0PA“ sein")
  .transform((text): z.input<typeof ReportCrew> => {
    const [, leaders, others, paWearers] = SPOKEN_CREW.exec(text) ?? [];
    return { leaders: Number(leaders), others: Number(others), paWearers: paWearers ? Number(paWearers) : null };
  })
  .pipe(ReportCrew);

/** What goes wrong on purpose. */
export const Mishaps = z.strictObject({
  /** Stations that answer only the repeat of an alarm. */
  silent: z.array(Id).max(1000).optional(),
  shortCrews: z
    .array(z.strictObject({ unit: Id, says: SpokenCrew }))
    .max(1000)
    .optional(),
});

export const SimulatorConfig = CentreAccess.extend({
  ...Mishaps.shape,
  encoderPort: FarPort,
  receiverPort: FarPort,
  peiPort: FarPort.optional(),
  /** A dispatcher's token, with which spoken reports are entered. */
  voiceToken: CentreAccess.shape.token.optional(),
  /** Divides all of the crews' times. */
  speed: z.number().min(0.01).max(1000).default(1),
}).refine(({ shortCrews, voiceToken }) => voiceToken !== undefined || !shortCrews?.length, {
  path: ["shortCrews"],
  error: "braucht ein voiceToken, denn eine Stärke wird gesprochen",
});
export type SimulatorConfig = z.infer<typeof SimulatorConfig>;

export function parseSimulatorConfig(text: string): SimulatorConfig {
  return parseConfigFile(SimulatorConfig, text);
}
