import { defineProtocol } from "../driver.ts";
import { RIC_DIGITS } from "./block.ts";
import { EspaDialogue } from "./dialogue.ts";
import { EspaSettings } from "./settings.ts";

/** A RIC that is listed without a sub-address stands for all four. */
function isListed(ric: string, loops: string[] | undefined): boolean {
  return !loops || loops.includes(ric) || loops.includes(ric.slice(0, RIC_DIGITS));
}

/** Pager texts through a paging transmitter that speaks ESPA 4.4.4. */
export const espa = defineProtocol(EspaSettings, (settings) => ({
  defaultName: "Digitalalarmgeber",
  framing: settings.framing,
  transceiver: {
    abilities: ["pager-text"],
    serves: (job) => job.kind === "pager-text" && isListed(job.ric, settings.loops),
    begin: (line) => new EspaDialogue(line, settings),
  },
}));
