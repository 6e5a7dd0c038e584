import { z } from "zod";
import { faxPdf } from "../../fax/pdf.ts";
import { type Attempt, callGateway, type Gateway, Setback } from "../gateway.ts";

const API = "https://api.sipgate.com/v2";
const CAUSES = { 402: "Das Guthaben bei sipgate reicht nicht", 407: "Die Faxnummer ist ungültig" };

const Queued = z.object({ sessionId: z.string() });
const History = z.object({ faxStatusType: z.string() });

function headersOf({ settings: { tokenId, secret } }: Attempt<"fax">): Record<string, string> {
  return { Authorization: `Basic ${btoa(`${tokenId}:${secret}`)}` };
}

async function queue(attempt: Attempt<"fax">): Promise<string> {
  const { settings, sheet } = attempt;
  const base64Content = Buffer.from(await faxPdf(sheet)).toString("base64");
  const body = JSON.stringify({
    faxlineId: settings.faxline,
    recipient: settings.number,
    filename: "Alarmfax.pdf",
    base64Content,
  });
  const reply = await callGateway(`${API}/sessions/fax`, { headers: headersOf(attempt), body, causes: CAUSES }).catch(
    (error: Error) => {
      throw new Setback(error.message, true, error instanceof Setback ? error.waitSeconds : 0);
    },
  );
  const sessionId = Queued.safeParse(reply).data?.sessionId;
  if (!sessionId) throw new Setback("sipgate hat das Fax nicht angenommen.", true);
  return sessionId;
}

/** Whatever went wrong, a fax is repeated once (Dienstanweisung ILS Donau-Iller, 1.1.2). */
export const sipgate: Gateway<"fax"> = {
  attempts: 2,
  target: ({ number }) => number,
  async send(attempt): Promise<"sent" | "pending"> {
    const { memo } = attempt;
    if (memo.session === undefined) {
      memo.session = await queue(attempt);
      return "pending";
    }
    // A history that does not answer says nothing of the fax.
    const reply = await callGateway(`${API}/history/${encodeURIComponent(memo.session)}`, {
      headers: headersOf(attempt),
    }).catch(() => undefined);
    const state = History.safeParse(reply).data?.faxStatusType;
    if (state !== "FAILED") return state === "SENT" ? "sent" : "pending";
    memo.session = undefined;
    throw new Setback("Das Faxgerät hat nicht angenommen.", true);
  },
};
