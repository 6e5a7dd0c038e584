import { z } from "zod";
import { LoopCode } from "../../schema/basics.ts";
import { abilitiesOf, DeviceSettings, defineProtocol, type Heard } from "./driver.ts";
import { loopOf, tonesOf } from "./five-tone.ts";
import { lineReader } from "./lines.ts";

const STX = "\x02";
const ETX = "\x03";
const CALL_HEARD = /^R(\w{5})[ -~]$/;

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
  readBack: z.boolean().default(false),
});

/** How it spells a repeat in what it hears is not known, so any letter counts as one. */
function callsIn(frame: string): Heard[] {
  const start = frame.lastIndexOf(STX);
  const tones = start < 0 ? undefined : CALL_HEARD.exec(frame.slice(start + 1))?.[1];
  const loop = tones && loopOf(tones.replace(/[A-Za-z]/g, "R"), "R");
  return loop ? [{ kind: "call-heard", loop }] : [];
}

/** Five-tone calls through the S2000/300RLP alarm encoder, which also reports the calls that it hears. */
export const s2000 = defineProtocol(Settings, ({ programmes, repeatCharacter, callSeconds, loops, readBack }) => ({
  defaultName: "Alarmgeber",
  encoder: {
    callSeconds,
    serves: (job) => loops?.includes(job.loop) ?? true,
    frame({ loop, programme }): Buffer {
      const tones = repeatCharacter ? tonesOf(loop, repeatCharacter) : loop;
      return Buffer.from(`\r${STX}1${tones}${programmes[programme]}${ETX}\n`);
    },
  },
  receiver: {
    abilities: abilitiesOf({ "read-back": readBack }),
    repeatSeconds: 0,
    listen(): (bytes: Buffer) => Heard[] {
      const readFrames = lineReader(ETX);
      return (bytes) => readFrames(bytes).flatMap(callsIn);
    },
  },
}));
