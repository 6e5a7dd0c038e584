import { z } from "zod";
import type { Instant } from "../../schema/basics.ts";
import type { NeighbourMessageOf, SharedCall } from "../../schema/neighbour-protocol.ts";
import type { Acknowledgement, Address, Completion, Notification, Person, Transfer } from "../../schema/ucri.ts";
import { sha256 } from "../centre/platform/digest.ts";
import { cut, join } from "./wording.ts";

/** Seven such parts fit a label, so that a long name cannot push the place out of it. */
const MAX_PART_LENGTH = 95;
const MAX_LINE_LENGTH = 700;
const MAX_TEXT_LENGTH = 4000;
const MAX_NOTES = 20;

type Note = NeighbourMessageOf<"note">;
type Place = Transfer["missionLocation"];

/** UCRI allows capitals and any hex digits in an id. The centre wants a lower-case UUID of a known version. */
export function ownIdOf(sharedIncidentId: string): string {
  const id = sharedIncidentId.toLowerCase();
  if (z.uuid().safeParse(id).success) return id;
  return sha256(id).replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, "$1-$2-8$3-8$4-$5");
}

function instantOf(time: string): Instant {
  return new Date(time).toISOString();
}

function part(text: string | null | undefined): string {
  return cut(text ?? "", MAX_PART_LENGTH);
}

function line(text: string | null | undefined): string | null {
  return cut(text ?? "", MAX_LINE_LENGTH) || null;
}

function labelled(label: string, text: string | null | undefined): string | false {
  const value = line(text);
  return value !== null && `${label}: ${value}`;
}

/** The Ortsteil comes before its Gemeinde, as the search for the zone expects. */
function addressLine({ street, houseNumber, cityDistrict, postalCode, city }: Address): string {
  return join(", ", [
    join(" ", [part(street), part(houseNumber)]),
    part(cityDistrict),
    part(join(" ", [postalCode, city])),
  ]);
}

function placeOf(place: Place): Pick<SharedCall, "label" | "position" | "address" | "object"> {
  const address = place.address ? addressLine(place.address) : "";
  const object = join(", ", [part(place.superiorObject?.name), part(place.object?.name)]);
  // Zero and zero is what a system without coordinates is apt to send.
  const position = place.coordinate?.lat || place.coordinate?.lon ? place.coordinate : null;
  const point = position && `${position.lat.toFixed(5)} ${position.lon.toFixed(5)}`;
  const label = join(", ", [object, address || point]) || "Ort nicht angegeben";
  return { label, position, address: address || null, object: object || null };
}

function nameOf({ surname, name }: Person): string {
  return join(" ", [surname, name]);
}

/** All that has no field of its own. What crews need on arrival comes first, since the end may be cut. */
function notesOf(transfer: Transfer): string {
  const { floor, room, address, object, superiorObject, additionalInformation } = transfer.missionLocation;
  const hints = [address, superiorObject, object].map((each) => each?.additionalInformation);
  const informers = (transfer.informers ?? []).flatMap((person, place) => {
    const more = join(", ", [
      person.email,
      person.address && addressLine(person.address),
      person.additionalInformation,
    ]);
    return place > 0 || more ? labelled("Mitteiler", join(", ", [nameOf(person), person.phone, more])) : [];
  });
  return join("\n", [
    labelled("Stockwerk", part(floor)),
    labelled("Raum", part(room)),
    labelled("Zum Ort", join("; ", [additionalInformation, ...hints, address?.country !== "DE" && address?.country])),
    labelled("Weitere Stichwörter", join(", ", transfer.classifications?.slice(1) ?? [])),
    typeof transfer.flashingLights !== "boolean" && "Sondersignal nicht angegeben",
    transfer.additionalInformation,
    ...(transfer.protocolRemarks ?? []).map(({ category, message }) => join(": ", [category, message])),
    ...informers,
  ]);
}

export function offerOf(transfer: Transfer): NeighbourMessageOf<"offer"> {
  const [informer] = transfer.informers ?? [];
  return {
    type: "offer",
    sharedId: ownIdOf(transfer.sharedIncidentId),
    number: cut(transfer.internalId ?? "", 100) || null,
    call: {
      keywordName: cut(transfer.classifications?.[0] ?? "", 200) || "Ohne Stichwort",
      phrase: line(transfer.issue),
      priority: transfer.flashingLights === false ? 2 : 1,
      ...placeOf(transfer.missionLocation),
      caller: line(informer && nameOf(informer)),
      callerNumber: line(informer?.phone),
      notes: cut(notesOf(transfer), MAX_TEXT_LENGTH) || null,
      calledAt: instantOf(transfer.startTimestamp ?? transfer.sentByDispatcherAt),
    },
    offeredAt: instantOf(transfer.sentByDispatcherAt),
    withdrawn: false,
  };
}

export function answerOf(acknowledgement: Acknowledgement): NeighbourMessageOf<"offer-answer"> {
  return {
    type: "offer-answer",
    sharedId: ownIdOf(acknowledgement.sharedIncidentId),
    accepted: acknowledgement.status === "accepted",
    number: null,
    detail: cut(acknowledgement.cause ?? "", 2000) || null,
    at: instantOf(acknowledgement.acknowledgedByDispatcherAt),
  };
}

/** Named by its content, since a message's id is not signed and a remark may come again among new ones. */
function noteOf(sharedIncidentId: string, time: string, text: string): Note {
  const [about, at] = [ownIdOf(sharedIncidentId), instantOf(time)];
  return { type: "note", about, id: sha256(`${about} ${at} ${text}`), text: cut(text, MAX_TEXT_LENGTH), at };
}

/** Each note becomes a task, so those past the limit share one. */
export function notesIn({ sharedIncidentId, notifications }: Notification): Note[] {
  const texts = notifications.map(({ category, message }) => join(": ", [category, message]) || "(ohne Text)");
  return notifications.slice(0, MAX_NOTES).map(({ timestamp }, place) => {
    const own = texts.slice(place, place === MAX_NOTES - 1 ? undefined : place + 1);
    return noteOf(sharedIncidentId, timestamp, own.join("\n"));
  });
}

export function noteOfCompletion({ sharedIncidentId, completedAt, status, additionalInformation }: Completion): Note {
  const outcome = status === "aborted" ? "Der Einsatz wurde dort abgebrochen." : "Der Einsatz ist dort abgeschlossen.";
  return noteOf(sharedIncidentId, completedAt, join(" ", [outcome, additionalInformation]));
}

/** The centre keeps the first version of an offer, so a dispatcher has to compare the second. */
export function noteOfChange({ sharedId, offeredAt, call }: NeighbourMessageOf<"offer">): Note {
  const { keywordName, phrase, label, position, priority, caller, callerNumber, notes } = call;
  const point = position && `Koordinate ${position.lat} ${position.lon}`;
  const signal = priority === 1 ? "mit Sondersignal" : "ohne Sondersignal";
  const facts = join("; ", [keywordName, phrase, label, point, signal, caller, callerNumber, notes]);
  return noteOf(sharedId, offeredAt, `Die Übergabe kam noch einmal, mit anderen Angaben: ${facts}`);
}
