import { openAsBlob } from "node:fs";
import { stat } from "node:fs/promises";
import { AddressImport } from "../../schema/places.ts";
import { CentreClient, type CentreOptions, withQuery } from "../client/centre.ts";
import { Failure } from "../failure.ts";

export type AddressOptions = CentreOptions & { area?: string };

export async function sendAddresses(client: CentreClient, path: string, area?: string): Promise<AddressImport> {
  if (!(await stat(path)).isFile()) throw new Failure(`${path} ist keine Datei.`);
  return client.call("PUT", withQuery("/addresses", { area }), AddressImport, await openAsBlob(path));
}

export async function importAddresses(path: string, { area, ...centre }: AddressOptions): Promise<void> {
  const { addresses, streets } = await sendAddresses(new CentreClient(centre), path, area);
  console.log(
    `Eingelesen. Adressen: ${addresses.toLocaleString("de-DE")}, Straßen: ${streets.toLocaleString("de-DE")}.`,
  );
}
