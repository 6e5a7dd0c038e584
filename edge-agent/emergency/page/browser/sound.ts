import { all } from "./elements.ts";

const TUNES = {
  urgent: { hertz: [988, 1319, 988, 1319, 988, 1319], noteSeconds: 0.14, volume: 0.3 },
  lost: { hertz: [587, 466, 349], noteSeconds: 0.3, volume: 0.3 },
  due: { hertz: [660, 880], noteSeconds: 0.2, volume: 0.12 },
};

const audio = new AudioContext();
let known = new Set(all("[data-sound]").map(({ id }) => id));

export function play(tune: keyof typeof TUNES): void {
  if (audio.state !== "running") return;
  const { hertz, noteSeconds, volume } = TUNES[tune];
  for (const [place, frequency] of hertz.entries()) {
    const start = audio.currentTime + place * noteSeconds;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setValueAtTime(0, start);
    envelope.gain.linearRampToValueAtTime(volume, start + 0.015);
    envelope.gain.linearRampToValueAtTime(0, start + noteSeconds);
    note.connect(envelope).connect(audio.destination);
    note.start(start);
    note.stop(start + noteSeconds);
  }
}

/** An urgent one is also brought into sight, wherever the list was scrolled to. */
export function announceNewTasks(): void {
  const tasks = all("[data-sound]");
  const fresh = tasks.filter(({ id }) => !known.has(id));
  known = new Set(tasks.map(({ id }) => id));
  const isUrgent = fresh.some(({ dataset }) => dataset.sound === "urgent");
  if (isUrgent) tasks[0]?.scrollIntoView({ block: "nearest" });
  if (fresh.length > 0) play(isUrgent ? "urgent" : "due");
}

/** A browser plays nothing until the page has had a key press or a click, and the header says so. */
export function allowSound(): void {
  const show = (): boolean => document.body.classList.toggle("is-silent", audio.state !== "running");
  show();
  audio.addEventListener("statechange", show);
  for (const type of ["keydown", "click"]) addEventListener(type, () => void audio.resume(), true);
}
