import type { NeighbourMessageOf, SharedCall } from "../../schema/neighbour-protocol.ts";
import type { Acknowledgement, Address, Notification, Payload, Transfer } from "../../schema/ucri.ts";
import { join } from "./wording.ts";

export type Outgoing = NeighbourMessageOf<"offer" | "offer-answer" | "note">;

const WITHDRAWAL = "Die Übergabe ist zurückgezogen. Bitte nicht übernehmen. Falls schon alarmiert ist, bitte anrufen.";

/** UCRI's schemas want what is empty left out. */
function payload(appId: string, schemaId: string, content: Transfer | Acknowledgement | Notification): Payload {
  const data = JSON.stringify(content, (_, value) => (value === null || value === "" ? undefined : value));
  return { appId, appVersion: "1.0", schemaId, contentType: "application/json", data };
}

/** The centre keeps an address as one line. Only what is unmistakable gets a field of its own. */
function addressOf(line: string): Address {
  const [first = line, ...rest] = line.split(",").flatMap((part) => part.trim() || []);
  const [, street = first, houseNumber] = first.match(/^(\D{3,}[\p{Ll}.]) (\d{1,4} ?[a-z]?)$/u) ?? [];
  const town = rest.find((part) => /^\d{5} \S/.test(part));
  const others = rest.filter((part) => part !== town);
  return {
    street,
    houseNumber,
    postalCode: town?.slice(0, 5),
    city: town?.slice(6),
    additionalInformation: others.join(", "),
  };
}

/** An incident without coordinates of its own has those of its zone, and the call does not tell which it is. */
function placeOf({ label, position, address, object }: SharedCall): Transfer["missionLocation"] {
  const line = address || (position ? null : label);
  return {
    coordinate: position,
    address: line ? addressOf(line) : null,
    object: object ? { name: object } : null,
    additionalInformation: join(" ", [label, position && "(die Koordinate kann die Ortsmitte bezeichnen)"]),
  };
}

function transferOf(sharedIncidentId: string, { call, number, offeredAt }: NeighbourMessageOf<"offer">): Transfer {
  const { caller, callerNumber } = call;
  return {
    sharedIncidentId,
    sentByDispatcherAt: offeredAt,
    missionLocation: placeOf(call),
    internalId: number,
    startTimestamp: call.calledAt,
    classifications: [call.keywordName],
    issue: call.phrase,
    flashingLights: call.priority === 1,
    additionalInformation: join("\n", [call.priority === 3 && "Nicht zeitkritisch", call.notes]),
    // Which word of a name is the given name cannot be told, so all of it goes into the field that is required.
    informers: caller || callerNumber ? [{ name: caller || "Unbekannt", phone: callerNumber }] : null,
  };
}

export function sharedIdOf(message: Outgoing): string {
  return message.type === "note" ? message.about : message.sharedId;
}

/** `sharedIncidentId` is spelt as the partner knows it. */
export function payloadOf(message: Outgoing, sharedIncidentId: string, now: string): Payload {
  const notification = (timestamp: string, text: string): Payload =>
    payload("notification_text", "notification", { sharedIncidentId, notifications: [{ timestamp, message: text }] });
  switch (message.type) {
    case "note":
      return notification(message.at, message.text);
    case "offer":
      if (message.withdrawn) return notification(now, WITHDRAWAL);
      return payload("incident_transfer", "incident", transferOf(sharedIncidentId, message));
    case "offer-answer":
      return payload("incident_transfer", "acknowledgement", {
        sharedIncidentId,
        acknowledgedByDispatcherAt: message.at,
        status: message.accepted ? "accepted" : "rejected",
        cause: message.detail,
      });
  }
}
