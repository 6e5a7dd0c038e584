import { z } from "zod";
import { Id, Instant, Position } from "./basics.ts";

export const PlaceQuery = z.object({ q: z.string().trim().min(1).max(200) });

export const Place = z.object({
  kind: z.enum(["address", "street", "object", "road", "coordinates", "zone"]),
  /** One line that tells it from the others: "Rachelstraße 6, 93413 Cham". */
  label: z.string(),
  zone: Id,
  /** Null where only the zone is known. */
  position: Position.nullable(),
  /** What an incident's location takes as its `address`: "Rachelstraße 6", "B 20 km 12,5". */
  address: z.string().nullable(),
  /** One of the plan's objects. */
  object: Id.nullable(),
  /** What the dispatcher must know before she takes it: "Hausnummer 7 unbekannt, Lage von Nr. 6". */
  caveat: z.string().nullable(),
});
export type Place = z.infer<typeof Place>;

/** The best first. `isClear` if the first is what was meant beyond reasonable doubt. */
export const PlacesReply = z.object({ places: z.array(Place), isClear: z.boolean() });
export type PlacesReply = z.infer<typeof PlacesReply>;

/** Each import is one district's, or the admins', and replaces only its own. */
export const AddressImport = z.object({
  area: Id.nullable(),
  addresses: z.int(),
  streets: z.int(),
  importedAt: Instant,
  author: z.string(),
});
export type AddressImport = z.infer<typeof AddressImport>;

export const AddressStock = z.object({ imports: z.array(AddressImport) });
export type AddressStock = z.infer<typeof AddressStock>;

/** The number has its suffix in lower case, "6a", and is empty for a house without one. */
export type House = [number: string, lat: number, lon: number];

/** Within one Ortsteil (`locality`) and postcode. `town` is the postal one. What the file lacks is empty. */
export type Street = Record<"name" | "locality" | "municipality" | "town" | "postcode", string> & { houses: House[] };
