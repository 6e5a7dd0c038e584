import { computed, effect, signal, untracked } from "@preact/signals";
import { isBlocked, keepAudio, play, type Tune } from "../../components/audio.ts";
import { waitingTasks } from "./open-tasks.ts";
import { isAlarmFault, isPassedHere } from "./task-order.ts";

const REPEAT_EVERY_MS = 3000;

const TUNES = {
  emergency: { hertz: [988, 1319, 988, 1319, 988, 1319], noteSeconds: 0.14, wave: "square", volume: 0.2 },
  "alarm-failed": { hertz: [587, 466, 349], noteSeconds: 0.3, wave: "sawtooth", volume: 0.2 },
  "passed-here": { hertz: [784, 1047, 784], noteSeconds: 0.22, wave: "triangle", volume: 0.25 },
  due: { hertz: [660, 880], noteSeconds: 0.2, wave: "sine", volume: 0.12 },
} satisfies Record<string, Tune>;

/** Never stored: the next shift must not inherit a silent console. */
export const isMuted = signal(false);

/** The tune that repeats until somebody claims its task or acts on it. */
const insistent = computed((): keyof typeof TUNES | null => {
  const unclaimed = waitingTasks.value.filter(({ claimedBy }) => claimedBy === null);
  if (unclaimed.some(({ kind }) => kind === "emergency")) return "emergency";
  if (unclaimed.some(isAlarmFault)) return "alarm-failed";
  return unclaimed.some(isPassedHere) ? "passed-here" : null;
});

function repeatInsistent(audio: AudioContext): () => void {
  return effect(() => {
    const kind = insistent.value;
    if (!kind || isMuted.value || isBlocked.value) return undefined;
    play(audio, TUNES[kind]);
    const timer = setInterval(() => play(audio, TUNES[kind]), REPEAT_EVERY_MS);
    return (): void => clearInterval(timer);
  });
}

function chimeWhenDue(audio: AudioContext): () => void {
  let known = new Set(waitingTasks.peek().map(({ id }) => id));
  return effect(() => {
    const ids = waitingTasks.value.map(({ id }) => id);
    const hasNew = ids.some((id) => !known.has(id));
    known = new Set(ids);
    if (hasNew && untracked(() => !insistent.value && !isMuted.value && !isBlocked.value)) play(audio, TUNES.due);
  });
}

export function keepSound(): () => void {
  return keepAudio(repeatInsistent, chimeWhenDue);
}
