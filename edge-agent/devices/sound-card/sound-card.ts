import type { Job } from "../../../schema/agent-protocol.ts";
import { abilitiesOf, defineProtocol } from "../driver.ts";
import { Player } from "./player.ts";
import { SoundCardSettings } from "./settings.ts";
import { fiveToneCall, fmsTelegram, type Tone } from "./tones.ts";

function serves(job: Job, { loops, letters }: SoundCardSettings): boolean {
  if (job.kind === "five-tone") return loops?.includes(job.loop) ?? true;
  return job.kind === "letter" && job.fmsId !== null && job.letter in letters;
}

function tonesFor(job: Job, settings: SoundCardSettings): Tone[] | null {
  if (!serves(job, settings)) return null;
  if (job.kind === "letter") return fmsTelegram(`${job.fmsId}${settings.letters[job.letter]}${settings.fmsFlags}`);
  return job.kind === "five-tone" ? fiveToneCall(job, settings) : null;
}

/** Five-tone calls and FMS letters as audio for a player command. */
export const soundCard = defineProtocol(SoundCardSettings, (settings) => ({
  defaultName: "Soundkarte",
  runsCommand: true,
  transceiver: {
    abilities: abilitiesOf({
      "five-tone": settings.loops?.length !== 0,
      letters: Object.keys(settings.letters).length > 0,
    }),
    serves: (job) => serves(job, settings),
    begin: (line) => new Player(line, settings, (job) => tonesFor(job, settings)),
  },
}));
