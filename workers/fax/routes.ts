import { AlarmSheet, StationQuery } from "../../schema/stations.ts";
import { BRIGADE, READERS } from "../centre/access/gate.ts";
import { type Call, type Endpoint, endpoint } from "../centre/http/endpoint.ts";
import { fileResponse } from "../centre/http/reply.ts";
import type { Env } from "../centre/platform/env.ts";
import { unwrap } from "../centre/platform/remote.ts";
import { retried } from "../centre/platform/retry.ts";
import { centreStub } from "../centre/platform/stub.ts";
import { faxPdf } from "./pdf.ts";
import { faxLines } from "./text.ts";

const reading = { method: "get", roles: [...READERS, ...BRIGADE, "screen"], query: StationQuery } as const;

/** A brigade gets its own, and only of an incident that it was called to. */
async function sheetFor(
  env: Env,
  { centre, id, caller, query }: Call<undefined, { station?: string }>,
): Promise<AlarmSheet> {
  return unwrap(await retried(() => centreStub(env, centre).sheet(id, query.station ?? caller.station)));
}

export const faxEndpoints: Endpoint<Env>[] = [
  endpoint(
    {
      ...reading,
      path: "/incidents/{id}/fax.json",
      summary: "The Alarmfax, of all units or one brigade's",
      reply: AlarmSheet,
    },
    sheetFor,
  ),
  endpoint(
    { ...reading, path: "/incidents/{id}/fax.txt", summary: "The Alarmfax as text", downloads: ["text/plain"] },
    async (env, call) => {
      const sheet = await sheetFor(env, call);
      return fileResponse(
        `${faxLines(sheet).join("\n")}\n`,
        `Alarmfax-${sheet.number}.txt`,
        "text/plain; charset=utf-8",
      );
    },
  ),
  endpoint(
    { ...reading, path: "/incidents/{id}/fax.pdf", summary: "The Alarmfax as PDF", downloads: ["application/pdf"] },
    async (env, call) => {
      const sheet = await sheetFor(env, call);
      return fileResponse(await faxPdf(sheet), `Alarmfax-${sheet.number}.pdf`, "application/pdf");
    },
  ),
];
