import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NeighbourMessage } from "../../../schema/neighbour-protocol.ts";
import { Transfer, UcriSettings } from "../../../schema/ucri.ts";
import { notesIn, offerOf } from "../../../workers/ucri/incoming-content.ts";
import { payloadOf } from "../../../workers/ucri/outgoing-content.ts";
import { APP_SCHEMAS } from "./app-schemas.ts";

const ID = "7d444840-9dc0-41d1-b245-5ffdce74fad2";
const TIME = "2026-03-14T10:42:00+01:00";
const coordinate = { lat: 49.2, lon: 12.6 };

const read = (more) =>
  offerOf(Transfer.parse({ sharedIncidentId: ID, sentByDispatcherAt: TIME, missionLocation: { coordinate }, ...more }));
const written = (offer) => JSON.parse(payloadOf(offer, ID, TIME).data);

describe("an incoming incident", () => {
  it("needs only coordinates, and takes empty lists and nulls as missing", () => {
    expect(read({ classifications: [], informers: [], protocolRemarks: [], issue: null }).call).toEqual({
      keywordName: "Ohne Stichwort",
      phrase: null,
      priority: 1,
      label: "49.20000 12.60000",
      position: coordinate,
      address: null,
      object: null,
      caller: null,
      callerNumber: null,
      notes: "Sondersignal nicht angegeben",
      calledAt: "2026-03-14T09:42:00.000Z",
    });
  });

  it("goes by its address if its coordinates are zero, and keeps what has no field in the notes", () => {
    const address = { street: "Am Hof", houseNumber: "1", postalCode: "93413", city: "Cham", cityDistrict: "Hof" };
    const { call } = read({
      missionLocation: { coordinate: { lat: 0, lon: 0 }, address, object: { name: "Schule" }, floor: "2" },
      classifications: ["B 3", "RD 1"],
      flashingLights: false,
      informers: [
        { name: "Familienname", surname: "Vorname", phone: "1" },
        { name: "Pforte", phone: "2" },
      ],
      protocolRemarks: [{ timestamp: TIME, category: "Lage", message: "Rauch" }],
    });
    expect(call).toMatchObject({
      label: "Schule, Am Hof 1, Hof, 93413 Cham",
      position: null,
      priority: 2,
      caller: "Vorname Familienname",
      notes: "Stockwerk: 2\nWeitere Stichwörter: RD 1\nLage: Rauch\nMitteiler: Pforte, 2",
    });
  });

  it("fits the centre whatever its texts and id, keeps its town, and can be passed on", async () => {
    const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom(" ", "🔥".repeat(3000), "x".repeat(9000)));
    const building = fc.record({ name: text, additionalInformation: text });
    const address = fc.record({ street: text, houseNumber: text, cityDistrict: text, city: fc.constant("Cham") });
    const transfer = fc.record({
      sharedIncidentId: fc.stringMatching(/^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/),
      missionLocation: fc.record({ address, object: building, superiorObject: building, room: text }),
      internalId: text,
      issue: text,
      additionalInformation: text,
      classifications: fc.array(text, { maxLength: 3 }),
      informers: fc.array(fc.record({ name: text, surname: text, phone: text }), { maxLength: 3 }),
    });
    const property = fc.property(transfer, (more) => {
      const offer = read(more);
      expect(NeighbourMessage.parse(offer)).toEqual(offer);
      expect(offer.call.label).toMatch(/Cham$/);
      expect(Object.values(offer.call).join().isWellFormed()).toBe(true);
      expect(APP_SCHEMAS["incident_transfer 1.0 incident"].safeParse(written(offer)).error).toBeUndefined();
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it("says where it was cut", () => {
    expect(read({ additionalInformation: "x".repeat(5000) }).call.notes).toMatch(/x … \(gekürzt\)$/);
  });
});

it("makes at most 20 notes of a notification, and loses no remark", () => {
  const notifications = Array.from({ length: 22 }, (_, place) => ({ timestamp: TIME, message: `Nr. ${place}` }));
  const notes = notesIn({ sharedIncidentId: ID, notifications });
  expect(new Set(notes.map(({ id }) => id)).size).toBe(20);
  expect(notes.at(-1).text).toBe("Nr. 19\nNr. 20\nNr. 21");
});

it.each([
  [null, undefined],
  ["B 85", { street: "B 85" }],
  ["Kreisstraße CHA 12", { street: "Kreisstraße CHA 12" }],
  ["Further Str. 7 b, Hinterhof", { street: "Further Str.", houseNumber: "7 b", additionalInformation: "Hinterhof" }],
])("writes the address %s", (address, expected) => {
  const offer = read({});
  expect(written({ ...offer, call: { ...offer.call, address } }).missionLocation.address).toEqual(expected);
});

it.each([
  ["https://ucrm.example/ucrm/client/v0", true],
  ["http://127.0.0.1:3001", true],
  ["http://[::1]:3001", true],
  ["http://ucrm.example", false],
  ["http://127.0.0.1.example", false],
  ["https://user:secret@ucrm.example", false],
  ["https://ucrm.example/?", false],
  ["ucrm.example", false],
])("judges the broker's address %s", (url, isFit) => {
  expect(UcriSettings.shape.url.safeParse(url).success).toBe(isFit);
});
