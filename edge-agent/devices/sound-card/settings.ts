import { z } from "zod";
import { Letter, LoopCode } from "../../../schema/basics.ts";
import { Command } from "../../ports/program.ts";
import { DeviceSettings } from "../driver.ts";

/** Each sounds together with 675 Hz. That the Warnung der Bevölkerung is 825 Hz is inferred. */
export const SIREN_HERTZ = { feuer: 1240, probe: 1860, warnung: 825, "zivilschutz-warnung": 2280, entwarnung: 1010 };

const SIREN_NAMES = Object.keys(SIREN_HERTZ) as (keyof typeof SIREN_HERTZ)[];
const Hertz = z.number().min(300).max(3400);
const Siren = z.union([z.enum(SIREN_NAMES), z.tuple([Hertz, Hertz])], {
  error: `muss ${SIREN_NAMES.join(", ")} oder ein Paar von Frequenzen zwischen 300 und 3400 Hz sein`,
});
export type Siren = z.infer<typeof Siren>;

/** The other letters' digits are inferred, and also mean remote control or the start and end of a text. */
const SAFE_LETTERS = { A: "1", E: "2", C: "3", F: "4", H: "5", J: "6", L: "7" };

export const SoundCardSettings = DeviceSettings.omit({ baudRate: true }).extend({
  protocol: z.literal("sound-card"),
  port: z.never("gibt es bei sound-card nicht; command nennt das Abspielprogramm").optional(),
  command: Command,
  format: z.enum(["wav", "raw"]).default("wav"),
  sampleRate: z.int().min(8000).max(96_000).default(22_050),
  level: z.number().min(0.01).max(1).default(0.5),
  graceSeconds: z.number().min(0.1).max(60).default(3),

  loops: z.array(LoopCode).max(20_000).optional(),
  siren: Siren.default("feuer"),
  sirenByLoop: z.record(LoopCode, Siren).default({}),
  toneSeconds: z.number().min(0).max(30).default(5),
  /** The official rhythm is not known. This gives the twelve pulses of a published recording. */
  wakeUpPulseMs: z.int().min(50).max(5000).default(210),
  wakeUpPauseMs: z.int().min(0).max(5000).default(210),

  letters: z.partialRecord(Letter, z.string().regex(/^[0-9A-F]$/, "muss eine Hex-Ziffer sein")).default(SAFE_LETTERS),
  /** Baustufe (1), the direction to the vehicle (2), and the two bits of tactical information (4, 8). */
  fmsFlags: z.enum(["2", "3", "6", "7", "A", "B", "E", "F"]).default("3"),
});
export type SoundCardSettings = z.infer<typeof SoundCardSettings>;
