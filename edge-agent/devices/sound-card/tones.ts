import type { JobOf } from "../../../schema/agent-protocol.ts";
import { tonesOf } from "../five-tone.ts";
import { withCrc } from "../fms.ts";
import { SIREN_HERTZ, type Siren, type SoundCardSettings } from "./settings.ts";

/** Frequencies that sound together. With none it is silence. */
export interface Tone {
  hertz: number[];
  ms: number;
}

const DIGIT_HERTZ = [2400, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200];
const REPEAT_HERTZ = 2600;
const SIREN_BASE_HERTZ = 675;
const DIGIT_MS = 70;
const PAUSE: Tone = { hertz: [], ms: 600 };
const TAIL: Tone = { hertz: [], ms: 70 };

const FMS_CARRIER: Tone = { hertz: [], ms: 200 };
const FMS_LEAD_IN = "11111111111100011010";
const FMS_BIT_MS = 1000 / 1200;

function wakeUpTones({ toneSeconds, wakeUpPulseMs, wakeUpPauseMs }: SoundCardSettings): Tone[] {
  const tones: Tone[] = [];
  for (let leftMs = toneSeconds * 1000; leftMs > 0; leftMs -= wakeUpPulseMs + wakeUpPauseMs) {
    const ms = Math.min(wakeUpPulseMs, leftMs);
    tones.push({ hertz: [REPEAT_HERTZ], ms }, { hertz: [], ms: Math.min(wakeUpPauseMs, leftMs - ms) });
  }
  return tones;
}

function sirenHertz(siren: Siren): number[] {
  return typeof siren === "string" ? [SIREN_BASE_HERTZ, SIREN_HERTZ[siren]] : siren;
}

/** The five tones twice, and then the tone that wakes pagers or starts sirens. */
export function fiveToneCall({ loop, programme }: JobOf<"five-tone">, settings: SoundCardSettings): Tone[] {
  const code = [...tonesOf(loop, "R")].map((tone) => ({
    hertz: [DIGIT_HERTZ[Number(tone)] ?? REPEAT_HERTZ],
    ms: DIGIT_MS,
  }));
  const siren = { hertz: sirenHertz(settings.sirenByLoop[loop] ?? settings.siren), ms: settings.toneSeconds * 1000 };
  return [PAUSE, ...code, PAUSE, ...code, PAUSE, ...(programme === "siren" ? [siren] : wakeUpTones(settings)), TAIL];
}

/** `digits` are the ten of Kennung, status and flags. Each goes on air lowest bit first. */
export function fmsTelegram(digits: string): Tone[] {
  const bits = [...withCrc(digits)].flatMap((digit) =>
    [...Number.parseInt(digit, 16).toString(2).padStart(4, "0")].reverse(),
  );
  const tones = [...FMS_LEAD_IN, ...bits].map((bit) => ({ hertz: [bit === "1" ? 1200 : 1800], ms: FMS_BIT_MS }));
  return [FMS_CARRIER, ...tones, FMS_CARRIER];
}
