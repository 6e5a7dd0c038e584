import { z } from "zod";
import { Id, Instant, Name } from "./basics.ts";

/**
 * An observer reads the live state and changes nothing. An inspector is a KBR, KBI or KBM, a commander a brigade's
 * Kommandant, an author writes its reports, a screen hangs in its station, and an integration is another system.
 * A monitor reads the centre's health and nothing else.
 */
export const Role = z.enum([
  "admin",
  "dispatcher",
  "observer",
  "agent",
  "kez",
  "planner",
  "inspector",
  "commander",
  "author",
  "screen",
  "integration",
  "monitor",
]);
export type Role = z.infer<typeof Role>;

/** What a role is confined to. The others have the whole centre. A district is an area without a parent. */
export const SCOPE_OF: Partial<Record<Role, "district" | "area" | "station">> = {
  kez: "district",
  planner: "district",
  inspector: "area",
  commander: "station",
  author: "station",
  screen: "station",
};

/** `area` for a district or an area, `station` for a station. */
export const Scope = z.object({ area: Id.optional(), station: Id.optional() });
export type Scope = z.infer<typeof Scope>;

export const Grant = Scope.extend({ role: Role });
export type Grant = z.infer<typeof Grant>;

export const Actor = z.object({ role: z.enum([...Role.options, "system"]), name: Name });
export type Actor = z.infer<typeof Actor>;

/** Sets a centre's tokens. Each replaces the token of the same name. */
export const SetUpCentre = z.object({
  tokens: z.array(Grant.extend({ name: Name, token: z.string().regex(/^[\w-]{32,200}$/) })).max(100),
});
export type SetUpCentre = z.infer<typeof SetUpCentre>;

export const AddAgentToken = z.object({ label: Name.max(100).default("Agent") });

/** `id` names a token without giving it away. */
export const AgentToken = z.object({ id: Id, name: Name });
export type AgentToken = z.infer<typeof AgentToken>;

export const AgentTokens = z.object({ tokens: z.array(AgentToken) });

export const NewAgentToken = AgentToken.extend({ token: z.string() });
export type NewAgentToken = z.infer<typeof NewAgentToken>;

/** `name` is what its sessions are called in the journal and in signatures, in place of "Platz 1". */
export const CreateSignInLink = Grant.extend({
  role: Role.exclude(["agent", "integration", "monitor"]).default("dispatcher"),
  name: Name.max(150).optional(),
});

export const SignInLink = z.object({ url: z.string(), expiresAt: Instant });
export type SignInLink = z.infer<typeof SignInLink>;

/** `account` is set for a person who signed in with a password. */
export const Session = Grant.extend({ centre: Id, name: Name, account: z.string().optional() });
export type Session = z.infer<typeof Session>;

/** `planVersion` is 0 until a plan is published. */
export const CentreSetUp = z.object({ planVersion: z.int() });
export type CentreSetUp = z.infer<typeof CentreSetUp>;
