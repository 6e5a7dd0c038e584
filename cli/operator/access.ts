import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { tokenFrom } from "../client/service.ts";
import { errorCode, Failure } from "../failure.ts";
import { writeSecretFile } from "../secret-file.ts";

const OperatorAccess = z.object({ url: z.string(), token: z.string() });
export type OperatorAccess = z.infer<typeof OperatorAccess>;

/** A deployment's address, or the data folder of a running `leitfeuer serve`. */
export type Deployment = { url?: string; data?: string };

function pathIn(data: string): string {
  return join(data, "operator.json");
}

/** Tells commands on this computer how to reach the service as its operator. The result takes that back. */
export function leaveOperatorAccess(data: string, access: OperatorAccess): () => void {
  writeSecretFile(pathIn(data), access);
  return (): void => rmSync(pathIn(data), { force: true });
}

export function operatorAccess({ url, data }: Deployment): OperatorAccess {
  if (url !== undefined && data === undefined) return { url, token: tokenFrom("OPERATOR_TOKEN") };
  if (data === undefined || url !== undefined) {
    throw new Failure("Bitte entweder --url angeben, oder --data mit dem Datenordner von „leitfeuer serve“.");
  }
  try {
    return OperatorAccess.parse(JSON.parse(readFileSync(pathIn(data), "utf8")));
  } catch (error) {
    if (errorCode(error) === "EACCES") throw error;
    throw new Failure(`Mit dem Ordner ${data} läuft gerade kein „leitfeuer serve“.`);
  }
}
