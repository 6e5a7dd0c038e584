import type { GuestUnit, NeighboursReply } from "../../../schema/replies.ts";
import type { Context } from "../context.ts";
import { circuitOf } from "../plan-index.ts";
import { guestHindrance, isSilent, widenedIndex } from "./guests.ts";

export function neighbourOverview(context: Context): NeighboursReply {
  const { index, guests, now } = context;
  const widened = widenedIndex(context);
  const neighbours = index.plan.neighbours.map((neighbour): NeighboursReply["neighbours"][number] => {
    const sighting = guests?.sightingOf(neighbour.id);
    const units = [...(guests?.units ?? [])]
      .filter(([, guest]) => guest.neighbour === neighbour)
      .map(([id, { ownId, place }]): GuestUnit => {
        const unit = widened.units.get(id);
        const status = Number(sighting?.statuses[place] ?? 6);
        return {
          ...unit,
          ownId,
          typeName: widened.typeOf(unit).name,
          status,
          available: guestHindrance(context, id) === null,
        };
      });
    return {
      ...circuitOf(neighbour),
      link: neighbour.centre ? "leitfeuer" : neighbour.oid ? "ucri" : null,
      heardAt: sighting?.heardAt ?? null,
      silent: units.length > 0 && isSilent(sighting, now),
      stations: [...new Set(units.map(({ station }) => widened.stations.get(station)))],
      units,
    };
  });
  return { neighbours };
}
