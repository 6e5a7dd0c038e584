import { z } from "zod";
import { callGateway, type Gateway, Setback } from "../gateway.ts";
import { headlineOf } from "../wording.ts";

const API = "https://gateway.seven.io/api/sms";
const ACCEPTED = "100";
const PARTLY_ACCEPTED = "101";
const REPEAT_LOCK = "402";
const CARRIER = "600";
const CAUSES: Record<string, string> = {
  202: "Eine Rufnummer ist ungültig",
  401: "Der Text ist zu lang",
  [REPEAT_LOCK]: "Dieselbe SMS ging eben schon hinaus",
  403: "Das Tageslimit ist erreicht",
  500: "Das Guthaben bei seven.io reicht nicht",
  [CARRIER]: "Der Netzbetreiber ist gestört",
  900: "Der API-Schlüssel wurde abgelehnt",
  903: "seven.io lässt diese Absenderadresse nicht zu",
};
/** Three messages of the GSM alphabet. */
const MAX_LENGTH = 459;

const Code = z.coerce.string().regex(/^\d{3}$/);
const Reply = z.union([
  z.object({ success: Code, messages: z.array(z.object({ success: z.boolean() })).default([]) }),
  Code.transform((success) => ({ success, messages: [] })),
]);

export const seven: Gateway<"sms"> = {
  attempts: 3,
  target: ({ numbers }) => (numbers.length > 3 ? `${numbers.length} Rufnummern` : numbers.join(", ")),
  async send({ settings, sheet, isRetry }): Promise<"sent"> {
    const parts = [
      headlineOf(sheet),
      sheet.place.label,
      sheet.priority > 1 && "ohne Blau",
      sheet.units.map(({ name }) => name).join(", "),
      `Nr. ${sheet.number}`,
    ];
    const text = parts.filter(Boolean).join("\n").slice(0, MAX_LENGTH).toWellFormed();
    const body = JSON.stringify({ to: settings.numbers.join(","), text, from: "Leitstelle" });
    const { data } = Reply.safeParse(await callGateway(API, { headers: { "X-Api-Key": settings.secret }, body }));
    if (!data) throw new Setback("Die Antwort von seven.io ist unverständlich.", true);
    const lost = data.messages.filter(({ success }) => !success).length;
    if (lost > 0 && [ACCEPTED, PARTLY_ACCEPTED].includes(data.success))
      throw new Setback(`${lost} von ${data.messages.length} SMS wurden nicht angenommen.`, false);
    // The lock shows that the attempt whose answer was lost has gone out.
    if (data.success === ACCEPTED || (data.success === REPEAT_LOCK && isRetry)) return "sent";
    throw new Setback(
      `${CAUSES[data.success] ?? "seven.io hat abgelehnt"} (${data.success}).`,
      data.success === CARRIER,
    );
  },
};
