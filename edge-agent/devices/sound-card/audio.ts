import type { SoundCardSettings } from "./settings.ts";
import type { Tone } from "./tones.ts";

const SAMPLE_BYTES = 2;
const FULL_SCALE = 32_767;
const WAV_HEADER_BYTES = 44;

export function durationMs(tones: Tone[]): number {
  return tones.reduce((sum, { ms }) => sum + ms, 0);
}

/** The phase runs on from tone to tone, also between two samples: an FMS bit is no whole number of them. */
function samplesOf(tones: Tone[], sampleRate: number, level: number): Buffer {
  const count = Math.round((durationMs(tones) * sampleRate) / 1000);
  const samples = Buffer.alloc(count * SAMPLE_BYTES);
  let [index, startSeconds, startCycles] = [0, 0, 0];
  for (const { hertz, ms } of tones) {
    const endSeconds = startSeconds + ms / 1000;
    for (; index < count && index / sampleRate < endSeconds; index++) {
      let value = 0;
      for (const frequency of hertz) {
        value += Math.sin(2 * Math.PI * (startCycles + frequency * (index / sampleRate - startSeconds))) / hertz.length;
      }
      samples.writeInt16LE(Math.round(value * level * FULL_SCALE), index * SAMPLE_BYTES);
    }
    startCycles = hertz[0] === undefined ? 0 : startCycles + (hertz[0] * ms) / 1000;
    startSeconds = endSeconds;
  }
  return samples;
}

function wavHeader(dataBytes: number, sampleRate: number): Buffer {
  const [formatBytes, pcm, channels] = [16, 1, 1];
  const header = Buffer.alloc(WAV_HEADER_BYTES);
  header.write("RIFF", 0);
  header.writeUInt32LE(WAV_HEADER_BYTES - 8 + dataBytes, 4);
  header.write("WAVEfmt ", 8);
  header.writeUInt32LE(formatBytes, 16);
  header.writeUInt16LE(pcm, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(sampleRate, 24);
  header.writeUInt32LE(sampleRate * SAMPLE_BYTES, 28);
  header.writeUInt16LE(SAMPLE_BYTES, 32);
  header.writeUInt16LE(SAMPLE_BYTES * 8, 34);
  header.write("data", 36);
  header.writeUInt32LE(dataBytes, 40);
  return header;
}

/** Mono, signed 16 bits, little-endian. */
export function audioOf(tones: Tone[], { format, sampleRate, level }: SoundCardSettings): Buffer {
  const samples = samplesOf(tones, sampleRate, level);
  return format === "wav" ? Buffer.concat([wavHeader(samples.length, sampleRate), samples]) : samples;
}
