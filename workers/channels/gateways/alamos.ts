import { z } from "zod";
import { callGateway, type Gateway, Setback } from "../gateway.ts";
import { messageOf } from "../wording.ts";

const PATH = "/rest/external/http/alarm/v2";
const CAUSES = {
  406: "Der Alarmeingang in FE2 ist abgeschaltet",
  409: "Die Einstellungen von FE2 lassen den Alarm nicht zu",
};

const Success = z.object({ status: z.literal("OK") });

/** FE2's format v2. The brigade runs the server. */
export const alamos: Gateway<"alamos"> = {
  attempts: 3,
  target: ({ url }) => new URL(url).host,
  async send({ settings, sheet }): Promise<"sent"> {
    const { street, house, postcode, locality, municipality, object, position } = sheet.place;
    const data = {
      externalId: sheet.id,
      keyword: sheet.keyword,
      keyword_description: sheet.phrase,
      message: messageOf(sheet),
      location: {
        street,
        house,
        postalCode: postcode,
        city: municipality ?? locality,
        city_abbr: locality,
        building: object,
        coordinate: position && [position.lon, position.lat],
      },
      caller: { name: sheet.caller.name, contact: sheet.caller.number },
      units: settings.unit ? [{ address: settings.unit }] : [],
      vehicles: sheet.units.map(({ name }) => ({ radioName: name })),
    };
    const alarm = {
      type: "ALARM",
      timestamp: new Date().toISOString(),
      sender: sheet.sender,
      authorization: settings.secret,
      data,
    };
    const body = JSON.stringify(alarm, (_, value) => value ?? undefined);
    const url = new URL(settings.url);
    if (!url.pathname.endsWith(PATH)) url.pathname = url.pathname.replace(/\/*$/, PATH);
    if (Success.safeParse(await callGateway(url, { body, causes: CAUSES })).success) return "sent";
    throw new Setback("FE2 hat den Alarm nicht angenommen.", false);
  },
};
