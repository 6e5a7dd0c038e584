import { z } from "zod";
import { DeviceSettings, defineProtocol, type Heard } from "./driver.ts";
import { type FmsMessage, readTelegram } from "./fms.ts";
import { lineReader } from "./lines.ts";

const Settings = DeviceSettings.extend({
  protocol: z.literal("multimon"),
  repeatSeconds: z.number().min(0).max(30).default(2),
});

/** A line that goes on with "AFTER SWAPPING ONE BIT" passes the CRC too, but may name another vehicle. */
const SOUND_LINE = /^FMS: ([0-9a-f]{12})(?: \((.*)\))? CRC correct\r*$/;
const ORIGIN_IN_TEXT = /^([0-9a-f])=[^=]*\s([0-9a-f])=[^=]*\sOrt 0x([ 0-9a-f][0-9a-f])=/;
const PAGER_LINE = /POCSAG\d+: /;

/** Some builds print 0000 for BOS, Land and Ort. The oldest also swap the Ort's digits; only one order fits the CRC. */
function readWithOriginFromText(telegram: string, text: string): FmsMessage | string {
  const [, service, state, place] = ORIGIN_IN_TEXT.exec(text) ?? [];
  if (!place) return "Dieses multimon-ng gibt die Kennung unvollständig aus. Bitte ohne -j starten.";
  const [left, right] = place.replace(" ", "0");
  const read = (digits: string): FmsMessage | null => readTelegram(`${service}${state}${digits}${telegram.slice(4)}`);
  return read(`${left}${right}`) ?? read(`${right}${left}`) ?? "Die Prüfsumme passt nicht zur ergänzten Kennung.";
}

/** The message, or why it cannot be trusted. */
function readFmsLine(line: string): FmsMessage | string {
  const [, hex, text = ""] = SOUND_LINE.exec(line) ?? [];
  if (!hex) return "Das Telegramm ist gestört, repariert oder unvollständig.";
  const telegram = [...hex].reverse().join("");
  if (telegram.startsWith("0000")) return readWithOriginFromText(telegram, text);
  return readTelegram(telegram) ?? "Die Prüfsumme stimmt nicht.";
}

function statusesIn(line: string, ignored: (reason: string) => void): Heard[] {
  // A label, a time or noise may come first. A pager text that quotes a telegram is not one.
  const start = line.lastIndexOf("FMS: ");
  if (start < 0 || PAGER_LINE.test(line)) return [];
  const message = readFmsLine(line.slice(start));
  if (typeof message === "string") {
    ignored(message);
    return [];
  }
  const { fmsId, status, fromVehicle } = message;
  return fromVehicle && status <= 9 ? [{ kind: "fms-status", fmsId, status }] : [];
}

/** FMS statuses from the output of multimon-ng's FMSFSK decoder. */
export const multimon = defineProtocol(Settings, ({ repeatSeconds }) => ({
  defaultName: "FMS-Empfänger",
  receiver: {
    abilities: ["statuses"],
    repeatSeconds,
    listen(ignored): (bytes: Buffer) => Heard[] {
      const readLines = lineReader();
      return (bytes) => readLines(bytes).flatMap((line) => statusesIn(line, ignored));
    },
  },
}));
