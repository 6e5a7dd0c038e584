import { hash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { listCentre, setUpCentre } from "../demo/centres.ts";
import { Access } from "../demo/tokens.ts";
import { Failure } from "../failure.ts";

export function accessPath(dataDir: string): string {
  return join(dataDir, "access.json");
}

export function readAccess(dataDir: string): Access {
  const path = accessPath(dataDir);
  try {
    return Access.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw new Failure(`${path} ist unlesbar. Wird die Datei gelöscht, entstehen neue Tokens; die Daten bleiben.`);
  }
}

/** Only after an edit, or a token that an admin has revoked would come back with each start. */
export async function applyEditedAccess(url: string, operatorToken: string, data: string): Promise<void> {
  const stamp = join(data, "state", "access.applied");
  const applied = existsSync(stamp) ? readFileSync(stamp, "utf8").split("\n") : [];
  const digests: string[] = [];
  for (const [centre, tokens] of Object.entries(readAccess(data))) {
    const digest = hash("sha256", JSON.stringify([centre, tokens]));
    if (applied.includes(digest)) await listCentre(url, operatorToken, centre);
    else await setUpCentre(url, operatorToken, centre, tokens);
    digests.push(digest);
  }
  writeFileSync(stamp, digests.join("\n"));
}
