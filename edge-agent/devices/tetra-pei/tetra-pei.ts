import { z } from "zod";
import { DeviceSettings, defineProtocol } from "../driver.ts";
import { PeiDialogue } from "./dialogue.ts";
import { statusReader } from "./incoming.ts";

export const PEI_BAUD_RATE = 38_400;

const Settings = DeviceSettings.extend({
  protocol: z.literal("tetra-pei"),
  baudRate: DeviceSettings.shape.baudRate.unwrap().default(PEI_BAUD_RATE),
  rtsCts: z.boolean().default(true),
  answerSeconds: z.number().min(0.1).max(60).default(5),
  keepAliveSeconds: z.number().min(0.05).max(60).default(2),
});

/** Letters out and statuses in, through a TETRA radio's Peripheral Equipment Interface (ETSI EN 300 392-5). */
export const tetraPei = defineProtocol(Settings, ({ rtsCts, answerSeconds, keepAliveSeconds }) => ({
  defaultName: "Digitalfunkgerät",
  rtsCts,
  receiver: { abilities: ["tetra-statuses"], repeatSeconds: 0, listen: statusReader },
  transceiver: {
    abilities: ["letters"],
    serves: (job) => job.kind === "letter" && job.issi !== null,
    begin: (line) => new PeiDialogue(line, { answerSeconds, keepAliveSeconds }),
  },
}));
