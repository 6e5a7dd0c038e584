import { createHmac } from "node:crypto";
import { z } from "zod";
import { Role } from "../../schema/access.ts";
import { randomSecret } from "../../workers/centre/access/secret.ts";

const SampleRole = Role.extract(["admin", "dispatcher", "observer", "agent"]);
const Tokens = z.record(SampleRole, z.string());
export type Tokens = z.infer<typeof Tokens>;
export const Access = z.record(z.string(), Tokens);
export type Access = z.infer<typeof Access>;

const TOKEN_NAMES: Tokens = {
  admin: "Verwaltung",
  dispatcher: "Schnittstelle",
  observer: "Beobachter",
  agent: "Funkanbindung",
};

const VOICE_TOKEN_NAME = "Funkplatz";

export function randomTokens(): Tokens {
  return { admin: randomSecret(), dispatcher: randomSecret(), observer: randomSecret(), agent: randomSecret() };
}

/** The dispatcher token of the simulator's radio desk. It follows from the admin's, so it is stored nowhere. */
export function voiceToken({ admin }: Tokens): string {
  return createHmac("sha256", admin).update(VOICE_TOKEN_NAME).digest("base64url");
}

/** As a centre's set-up takes them. */
export function namedTokens(tokens: Tokens): { name: string; role: Role; token: string }[] {
  return [
    ...SampleRole.options.map((role) => ({ name: TOKEN_NAMES[role], role, token: tokens[role] })),
    { name: VOICE_TOKEN_NAME, role: "dispatcher", token: voiceToken(tokens) },
  ];
}
