import { signal } from "@preact/signals";

export interface Tune {
  hertz: number[];
  noteSeconds: number;
  wave: OscillatorType;
  volume: number;
}

/** A browser plays nothing until the page has had a key press or a click. */
export const isBlocked = signal(false);

export function play(audio: AudioContext, { hertz, noteSeconds, wave, volume }: Tune): void {
  for (const [place, frequency] of hertz.entries()) {
    const start = audio.currentTime + place * noteSeconds;
    const note = new OscillatorNode(audio, { type: wave, frequency });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setValueAtTime(0, start);
    envelope.gain.linearRampToValueAtTime(volume, start + 0.015);
    envelope.gain.linearRampToValueAtTime(0, start + noteSeconds);
    note.connect(envelope).connect(audio.destination);
    note.start(start);
    note.stop(start + noteSeconds);
  }
}

/** Runs the players until the result is called. Each returns how to stop it. */
export function keepAudio(...players: ((audio: AudioContext) => () => void)[]): () => void {
  const audio = new AudioContext();
  const listening = new AbortController();
  function noteState(): void {
    isBlocked.value = audio.state !== "running";
  }
  function unblock(): void {
    if (audio.state !== "running") void audio.resume();
  }
  noteState();
  audio.addEventListener("statechange", noteState, { signal: listening.signal });
  for (const type of ["keydown", "click"]) addEventListener(type, unblock, { capture: true, signal: listening.signal });
  const stops = players.map((start) => start(audio));
  return (): void => {
    for (const stop of stops) stop();
    listening.abort();
    void audio.close();
  };
}
