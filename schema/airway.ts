import { z } from "zod";
import { Name } from "./basics.ts";
import { nameKey } from "./names.ts";
import type { Area } from "./plan.ts";

/** Where a job must be heard: the radio channel, if the plan names one, and the district's name. */
export const Airway = z.object({ channel: Name.optional(), district: Name.optional() });
export type Airway = z.infer<typeof Airway>;

const Names = z.array(Name).min(1).max(20);

/** What a device is tied to. A list that is left out ties it to nothing. */
export const Reach = z.object({ channels: Names.optional(), districts: Names.optional() });
export type Reach = z.infer<typeof Reach>;

function isNamedIn(names: string[] | undefined, name: string | undefined): boolean {
  return names === undefined || (name !== undefined && names.some((each) => nameKey(each) === nameKey(name)));
}

export function reaches({ channels, districts }: Reach, { channel, district }: Airway): boolean {
  return isNamedIn(channels, channel) && isNamedIn(districts, district);
}

/** `areas` run from a station's own to its district. The nearest that names a channel decides. */
export function airwayWithin(areas: Area[]): Airway {
  return { channel: areas.find(({ channel }) => channel)?.channel, district: areas.at(-1)?.name };
}

export function airwayName({ channel, district }: Airway): string {
  return channel ? `Kanal ${channel}` : (district ?? "Funkkanal");
}
