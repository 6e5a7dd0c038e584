import { AddressImport, type Street } from "../../schema/places.ts";
import { DraftQuery } from "../../schema/workshop.ts";
import type { Credential } from "../centre/access/credentials.ts";
import { PLANNERS } from "../centre/access/gate.ts";
import { type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { chunksOf } from "../centre/http/input.ts";
import { refusalResponse } from "../centre/http/problem.ts";
import { emptyResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { distanceKm, nearestZone } from "../dispatch/geography.ts";
import { MAX_KM_FROM_ZONE } from "../dispatch/places/hit.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { pause } from "../plan/pause.ts";
import { visit } from "../workshop/routes/visit.ts";
import { Versions } from "../workshop/versions.ts";
import { type HouseFile, readHouseFile, streetOf } from "./house-file.ts";
import { linesOf, MAX_MEGABYTES, tooLarge } from "./lines.ts";

/** Storing so many houses keeps the centre's object for a few milliseconds. */
const HOUSES_PER_STEP = 1000;
const STREETS_PER_STEP = 100;
const STREETS_PROBED = 500;

type Asking = { centre: string; caller: Credential; query: { area?: string | undefined } };

async function deliver(env: Env, { centre, caller, query }: Asking, file: HouseFile): Promise<AddressImport> {
  const area = caller.area ?? query.area ?? null;
  const delivery = { owner: area ?? "", run: Date.now() };
  const stub = centreStub(env, centre);
  let [batch, houses]: [Street[], number] = [[], 0];
  for (const [at, street] of file.streets.entries()) {
    batch.push(streetOf(street));
    houses += street.houses.length;
    if (houses < HOUSES_PER_STEP && batch.length < STREETS_PER_STEP && at < file.streets.length - 1) continue;
    unwrap(await stub.stageStreets(delivery, batch));
    [batch, houses] = [[], 0];
    await pause();
  }
  const summary = {
    addresses: file.addresses,
    streets: file.streets.length,
    importedAt: new Date().toISOString(),
    author: caller.name,
  };
  const adoption = await stub.adoptStreets(delivery, summary);
  while (unwrap(await stub.sweepStreets({ ...delivery, run: delivery.run + 1 }))) await pause();
  unwrap(adoption);
  return { area, ...summary };
}

/** Such a file is in another UTM zone than it says, or another district's, and would take the place of a good one. */
async function refuseFarAway(env: Env, centre: string, { streets }: HouseFile): Promise<void> {
  const version = unwrap(await retried(() => centreStub(env, centre).planVersion()));
  if (version === 0) return;
  const plan = await new Versions(env.DB, centre).plan(version);
  const step = Math.ceil(streets.length / STREETS_PROBED);
  const isNear = streets.some((street, at) => {
    if (at % step !== 0) return false;
    const [, lat = 0, lon = 0] = streetOf(street).houses[0] ?? [];
    return distanceKm(nearestZone(plan, { lat, lon }).position, { lat, lon }) <= MAX_KM_FROM_ZONE;
  });
  if (!isNear)
    throw new Refusal(
      "invalid-request",
      "Die Adressen liegen weit außerhalb des Gebiets. Stimmt die UTM-Zone? Nichts wurde geändert.",
    );
}

export const addressEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      method: "put",
      path: "/addresses",
      summary: "Replaces the addresses of a district, or the admins', by a file of Hauskoordinaten",
      roles: PLANNERS,
      query: DraftQuery,
      csvMegabytes: MAX_MEGABYTES,
      reply: AddressImport,
    },
    async (env, call) => {
      if (Number(call.request.headers.get("Content-Length")) > MAX_MEGABYTES * 2 ** 20) throw tooLarge();
      if (call.query.area) await visit(env, call, (workshop, visitor) => workshop.checkDistrict(visitor));
      const file = await readHouseFile(linesOf(chunksOf(call.request)));
      if (file.problems.length === 0) {
        await refuseFarAway(env, call.centre, file);
        return deliver(env, call, file);
      }
      const refusal = new Refusal("invalid-request", "Die Datei hat Fehler. Nichts wurde geändert.");
      return refusalResponse(refusal, { tables: [], problems: file.problems, isMendable: false });
    },
  ),
  endpoint(
    {
      method: "delete",
      path: "/addresses",
      summary: "Removes the addresses of a district, or the admins'",
      roles: PLANNERS,
      query: DraftQuery,
      status: 204,
    },
    async (env, call) => {
      await deliver(env, call, { streets: [], addresses: 0, problems: [] });
      return emptyResponse();
    },
  ),
];
