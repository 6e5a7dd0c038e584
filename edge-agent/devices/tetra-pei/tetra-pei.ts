import type { Job } from "../../../schema/agent-protocol.ts";
import { abilitiesOf, type Driver, defineProtocol, type Receiver } from "../driver.ts";
import { PeiDialogue } from "./dialogue.ts";
import { signalReader } from "./incoming.ts";
import { SentTexts } from "./sent-texts.ts";
import { PeiSettings } from "./settings.ts";

function peiDriver(settings: PeiSettings): Driver {
  // Outlives an opening of the port, as the texts in the network do.
  const sentTexts = new SentTexts();
  let warn: ((reason: string) => void) | undefined;
  const listen: Receiver["listen"] = (ignored) => {
    warn = ignored;
    return signalReader(settings.maxErrorMetres, ignored);
  };
  const serves = (job: Job): boolean =>
    job.kind === "letter" ? job.issi !== null : job.kind === "display-text" && settings.texts;
  return {
    defaultName: "Digitalfunkgerät",
    rtsCts: settings.rtsCts,
    receiver: { abilities: ["tetra-statuses"], repeatSeconds: 0, listen },
    transceiver: {
      abilities: abilitiesOf({ letters: true, "display-text": settings.texts }),
      serves,
      begin: (line) => new PeiDialogue(line, settings, sentTexts, (reason) => warn?.(reason)),
    },
  };
}

/** Letters and texts out, statuses and positions in: a TETRA radio's Peripheral Equipment Interface (EN 300 392-5). */
export const tetraPei = defineProtocol(PeiSettings, peiDriver);
