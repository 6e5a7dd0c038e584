import { z } from "zod";
import { LoopCode } from "../../schema/basics.ts";
import { DeviceSettings, defineProtocol } from "./driver.ts";

/** Carrier, the five tones twice, and five seconds of wake-up or siren tone come to 7.57 s. */
const ZVEI_CALL_SECONDS = 7.6;

const ProgrammeCharacter = z.string().regex(/^[ -~]$/, "muss genau ein druckbares ASCII-Zeichen sein");

const Settings = DeviceSettings.extend({
  protocol: z.literal("s2000"),
  /** The published excerpt of the manual does not give these characters: the defaults are assumed. */
  programmes: z
    .strictObject({ pager: ProgrammeCharacter.default("0"), siren: ProgrammeCharacter.default("1") })
    .prefault({}),
  repeatCharacter: z
    .string()
    .regex(/^[A-Za-z]$/, "muss genau ein Buchstabe sein")
    .optional(),
  callSeconds: z.number().min(0).max(120).default(ZVEI_CALL_SECONDS),
  loops: z.array(LoopCode).min(1).max(20_000).optional(),
});

/** A digit that equals the tone just sent becomes the repeat tone, so 22222 is 2R2R2. */
function writeLoop(loop: string, repeatCharacter: string | undefined): string {
  return repeatCharacter ? loop.replace(/(\d)\1/g, `$1${repeatCharacter}`) : loop;
}

/** Five-tone calls through the S2000/300RLP alarm encoder. */
export const s2000 = defineProtocol(Settings, ({ programmes, repeatCharacter, callSeconds, loops }) => ({
  defaultName: "Alarmgeber",
  encoder: {
    callSeconds,
    serves: (job) => loops?.includes(job.loop) ?? true,
    frame: (job) => Buffer.from(`\r\x021${writeLoop(job.loop, repeatCharacter)}${programmes[job.programme]}\x03\n`),
  },
}));
