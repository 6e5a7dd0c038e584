import { z } from "zod";
import { abilitiesOf, DeviceSettings, defineProtocol, type Heard } from "./driver.ts";
import { loopOf } from "./five-tone.ts";
import { type FmsMessage, readTelegram } from "./fms.ts";
import { lineReader } from "./lines.ts";

const Settings = DeviceSettings.extend({
  protocol: z.literal("multimon"),
  repeatSeconds: z.number().min(0).max(30).default(2),
  statuses: z.boolean().default(true),
  readBack: z.boolean().default(false),
}).refine(({ statuses, readBack }) => statuses || readBack, {
  path: ["statuses"],
  error: "darf nur zusammen mit readBack abgeschaltet werden",
});

/** A line that goes on with "AFTER SWAPPING ONE BIT" passes the CRC too, but may name another vehicle. */
const SOUND_LINE = /^FMS: ([0-9a-f]{12})(?: \((.*)\))? CRC correct$/;
const ORIGIN_IN_TEXT = /^([0-9a-f])=[^=]*\s([0-9a-f])=[^=]*\sOrt 0x([ 0-9a-f][0-9a-f])=/;
const CALL_LINE = /ZVEI1: (\w+)\s*$/;
const REPEAT_TONE = "E";
/** A pager text that quotes a telegram or a call is neither. */
const PAGER_LINE = /POCSAG\d+(: |")/;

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
  // A label, a time or noise may come first.
  const start = line.lastIndexOf("FMS: ");
  if (start < 0) return [];
  const message = readFmsLine(line.slice(start));
  if (typeof message === "string") {
    ignored(message);
    return [];
  }
  const { fmsId, status, fromVehicle } = message;
  return fromVehicle && status <= 9 ? [{ kind: "fms-status", fmsId, status }] : [];
}

function callsIn(line: string): Heard[] {
  const loop = loopOf(CALL_LINE.exec(line)?.[1] ?? "", REPEAT_TONE);
  return loop ? [{ kind: "call-heard", loop }] : [];
}

/** FMS statuses and five-tone calls from the output of multimon-ng's decoders FMSFSK and ZVEI1. */
export const multimon = defineProtocol(Settings, ({ repeatSeconds, statuses, readBack }) => ({
  defaultName: statuses ? "FMS-Empfänger" : "Kontrollempfänger",
  receiver: {
    abilities: abilitiesOf({ statuses, "read-back": readBack }),
    repeatSeconds,
    listen(ignored): (bytes: Buffer) => Heard[] {
      const readLines = lineReader(/[\r\n]/);
      return (bytes) =>
        readLines(bytes)
          .filter((line) => !PAGER_LINE.test(line))
          .flatMap((line) => [...(statuses ? statusesIn(line, ignored) : []), ...callsIn(line)]);
    },
  },
}));
