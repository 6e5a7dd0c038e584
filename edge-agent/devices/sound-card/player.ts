import { randomUUID } from "node:crypto";
import { access, constants, type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "../../../schema/agent-protocol.ts";
import { PortFault } from "../../ports/causes.ts";
import { startProgram, whyUnrunnable } from "../../ports/program.ts";
import type { Dialogue, Line } from "../driver.ts";
import { audioOf, durationMs } from "./audio.ts";
import type { SoundCardSettings } from "./settings.ts";
import type { Tone } from "./tones.ts";

const CHECK_EVERY_MS = 2000;
const NO_SCRATCH_FILE = "Im temporären Ordner (TMPDIR) lässt sich die Tondatei nicht anlegen.";
const UNSENT = "Es wurde nichts ausgesendet.";
const DOUBT = "Ob etwas ausgesendet wurde, ist unklar.";

/**
 * A pipe swallows a short telegram whether or not anybody reads it. With a nameless file as its input, the player
 * shares our position in it, which shows how far it has read.
 */
async function scratchFile(audio: Buffer): Promise<FileHandle> {
  const path = join(tmpdir(), `leitfeuer-${randomUUID()}`);
  await using writing = await open(path, "wx", 0o600);
  try {
    await writing.writeFile(audio);
    return await open(path, "r");
  } finally {
    await unlink(path);
  }
}

/** Runs the player once for each job. Between jobs it is only looked for, since starting it may key a transmitter. */
export class Player implements Dialogue {
  readonly #line: Line;
  readonly #settings: SoundCardSettings;
  readonly #tonesFor: (job: Job) => Tone[] | null;
  readonly #ended = new AbortController();
  #playing: Promise<unknown> = Promise.resolve();

  constructor(line: Line, settings: SoundCardSettings, tonesFor: (job: Job) => Tone[] | null) {
    this.#line = line;
    this.#settings = settings;
    this.#tonesFor = tonesFor;
    // It rejects only at the end.
    this.#watch().catch(() => undefined);
  }

  send(job: Job): Promise<string | null> {
    const result = this.#playing.then(() => this.#sound(job));
    this.#playing = result.catch(() => undefined);
    return result;
  }

  end(): void {
    this.#ended.abort(new Error("Die Aussendung wurde abgebrochen."));
  }

  async #watch(): Promise<void> {
    const { signal } = this.#ended;
    while (!signal.aborted) {
      const unwritable = await access(tmpdir(), constants.W_OK).catch(() => NO_SCRATCH_FILE);
      const fault = unwritable ?? (await whyUnrunnable(this.#settings.command));
      if (!signal.aborted) this.#line.report(fault);
      await sleep(CHECK_EVERY_MS, undefined, { signal });
    }
  }

  async #sound(job: Job): Promise<string | null> {
    const tones = this.#tonesFor(job);
    if (!tones) return "Die Soundkarte ist dafür nicht eingerichtet.";
    await using file = await scratchFile(audioOf(tones, this.#settings)).catch(() => null);
    if (!file) return `${NO_SCRATCH_FILE} ${UNSENT}`;
    try {
      return await this.#play(file, durationMs(tones));
    } catch (error) {
      if (error instanceof PortFault) return `${error.message} ${UNSENT}`;
      throw error;
    }
  }

  async #play(file: FileHandle, audioMs: number): Promise<string | null> {
    const { signal } = this.#ended;
    const { command, graceSeconds } = this.#settings;
    signal.throwIfAborted();
    const run = await startProgram(command, file.fd, "ignore");
    const overAtMs = performance.now() + audioMs;
    const limit = sleep(audioMs + graceSeconds * 1000, null, { signal, ref: false }).catch(() => null);
    const outcome = await Promise.race([run.ended, limit]);
    if (!outcome) {
      await run.stop();
      signal.throwIfAborted();
      return `Das Abspielprogramm hängt und wurde beendet. ${DOUBT}`;
    }
    if (!outcome.succeeded) return `${outcome.cause} ${DOUBT}`;
    const { bytesRead: unread } = await file.read(Buffer.alloc(1));
    if (unread > 0) return `Das Abspielprogramm hat den Ton nicht bis zum Ende gelesen. ${DOUBT}`;
    // A player that hands the audio to a sound server returns while it is still on air.
    await sleep(Math.max(0, overAtMs - performance.now()), null, { signal }).catch(() => null);
    return null;
  }
}
