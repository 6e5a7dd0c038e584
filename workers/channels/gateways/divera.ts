import { z } from "zod";
import { callGateway, type Gateway, Setback } from "../gateway.ts";
import { headlineOf, messageOf } from "../wording.ts";

const API = "https://app.divera247.com/api/v2/operations";

const Success = z.object({ success: z.literal(true) });

/** The Operations API: create or update, assign, alert. Each step can be repeated. */
export const divera: Gateway<"divera"> = {
  attempts: 3,
  target: ({ ric }) => `RIC ${ric}`,
  async send({ settings, sheet, isFurther }): Promise<"sent"> {
    const { id, number, priority, place, caller, units } = sheet;
    async function step(path: string, body: object): Promise<void> {
      const query = new URLSearchParams({ accesskey: settings.secret, ...(path && { foreign_id: id }) });
      const reply = await callGateway(`${API}${path}?${query}`, { body: JSON.stringify(body) });
      if (!Success.safeParse(reply).success) throw new Setback("DIVERA hat den Alarm nicht angenommen.", false);
    }
    await step("", {
      foreign_id: id,
      number,
      priority: priority === 1,
      title: headlineOf(sheet),
      text: messageOf(sheet).join("\n"),
      reporter: [caller.name, caller.number].filter(Boolean).join(", "),
      address: place.label,
      scene_object: place.object ?? "",
      ...(place.position && { lat: place.position.lat, lng: place.position.lon }),
      units: units.map(({ name }) => name).join(", "),
    });
    if (sheet.isUpdate) return "sent";
    const rics = [{ name: settings.ric }];
    await step("/ric", rics);
    // A RIC that has been alerted is skipped unless it is alerted anew.
    await step(isFurther ? "/realert" : "/alert", rics);
    return "sent";
  },
};
