import { hkdfSync } from "node:crypto";
import { CompactEncrypt, compactDecrypt } from "jose";
import type { Id } from "../../schema/basics.ts";
import type { NewChannel } from "../../schema/channels.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** Each channel has a key of its own, so that its settings are of no use under another's name. */
function keyOf(secret: string | undefined, centre: Id, channel: Id): Uint8Array {
  if (!secret) throw new Refusal("unavailable", "Dem Dienst fehlt AUTH_SECRET, um Zugangsdaten zu verschlüsseln.");
  return new Uint8Array(hkdfSync("sha256", secret, "leitfeuer-channels", `${centre}/${channel}`, 32));
}

export function seal(secret: string | undefined, centre: Id, channel: Id, settings: NewChannel): Promise<string> {
  return new CompactEncrypt(new TextEncoder().encode(JSON.stringify(settings)))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(keyOf(secret, centre, channel));
}

export async function unseal(secret: string | undefined, centre: Id, channel: Id, sealed: string): Promise<NewChannel> {
  const { plaintext } = await compactDecrypt(sealed, keyOf(secret, centre, channel));
  return JSON.parse(new TextDecoder().decode(plaintext));
}
