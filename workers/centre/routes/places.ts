import type { LocationInput } from "../../../schema/commands.ts";
import { AddressStock, PlaceQuery, PlacesReply } from "../../../schema/places.ts";
import { completeLocation, searchPlaces } from "../../dispatch/places/search.ts";
import { PLAN_READERS } from "../access/gate.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Endpoint, endpoint } from "../http/endpoint.ts";
import type { Ledger } from "../ledger.ts";
import { logFailure } from "../platform/log.ts";

function search(ledger: Ledger, text: string): PlacesReply {
  return searchPlaces(ledger.context().index, ledger.addresses.streets, text);
}

/** The request, with its address looked up. Whatever goes wrong with that, the call is still taken. */
export function withPlace<Body extends object>(
  ledger: Ledger,
  { centre, body }: { centre: string; body: Body & { location?: LocationInput | undefined } },
): Body {
  if (!body.location || !ledger.hasPlan) return body;
  try {
    return { ...body, location: completeLocation(body.location, (text) => search(ledger, text)) };
  } catch (error) {
    logFailure("place-search-failed", error, centre);
    return body;
  }
}

export const placeEndpoints: Endpoint<ControlRoom>[] = [
  endpoint(
    {
      method: "get",
      path: "/places",
      summary: "Finds an address, object, road or coordinates, with its zone",
      roles: PLAN_READERS,
      query: PlaceQuery,
      reply: PlacesReply,
    },
    ({ ledger }, { query }) => search(ledger, query.q),
  ),
  endpoint(
    {
      method: "get",
      path: "/addresses",
      summary: "What addresses have been imported",
      roles: PLAN_READERS,
      reply: AddressStock,
    },
    ({ ledger }) => ({ imports: ledger.addresses.list() }),
  ),
];
