import { z } from "zod";

// What a broker lets through, as strictly as UCRI's apps say it: no unknown field, no null, no empty list.

const text = z.string().min(1);
const time = z.iso.datetime({ offset: true });
const shape = (required, optional = {}) => z.strictObject({ ...required, ...z.object(optional).partial().shape });
const about = { sharedIncidentId: z.guid() };

const address = shape(
  { street: text },
  { houseNumber: text, postalCode: text.regex(/^\d+$/), city: text, cityDistrict: text, additionalInformation: text },
);
const missionLocation = shape(
  {},
  {
    coordinate: shape({ lat: z.number(), lon: z.number() }),
    address,
    object: shape({ name: text }),
    additionalInformation: text,
  },
).refine((place) => place.coordinate ?? place.address);

export const APP_SCHEMAS = {
  "incident_transfer 1.0 incident": shape(
    { ...about, sentByDispatcherAt: time, missionLocation },
    {
      internalId: text,
      startTimestamp: time,
      classifications: z.array(text).min(1),
      issue: text,
      flashingLights: z.boolean(),
      additionalInformation: text,
      informers: z.array(shape({ name: text }, { surname: text, phone: text })).min(1),
    },
  ),
  "incident_transfer 1.0 acknowledgement": shape(
    { ...about, acknowledgedByDispatcherAt: time, status: z.enum(["accepted", "rejected"]) },
    { cause: text },
  ),
  "notification_text 1.0 notification": shape({
    ...about,
    notifications: z.array(shape({ timestamp: time, message: text })).min(1),
  }),
};
