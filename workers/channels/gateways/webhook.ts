import { createHmac } from "node:crypto";
import { callGateway, type Gateway } from "../gateway.ts";

/** The sheet as JSON. The signature covers id and time, so that a receiver can refuse a replay. */
export const webhook: Gateway<"webhook"> = {
  attempts: 3,
  target: ({ url }) => new URL(url).host,
  async send({ settings, sheet, id }): Promise<"sent"> {
    const [body, timestamp] = [JSON.stringify(sheet), String(Math.floor(Date.now() / 1000))];
    const signature = createHmac("sha256", settings.secret).update(`${id}.${timestamp}.${body}`).digest("hex");
    await callGateway(settings.url, {
      headers: { "Leitfeuer-Id": id, "Leitfeuer-Timestamp": timestamp, "Leitfeuer-Signature": `v1=${signature}` },
      body,
    });
    return "sent";
  },
};
