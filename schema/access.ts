import { z } from "zod";
import { Id, Instant, Name } from "./basics.ts";

/** An observer reads the live state and changes nothing. */
export const Role = z.enum(["admin", "dispatcher", "observer", "agent"]);
export type Role = z.infer<typeof Role>;

export const Actor = z.object({ role: z.enum([...Role.options, "system"]), name: Name });
export type Actor = z.infer<typeof Actor>;

/** Sets a centre's tokens. Each replaces the token of the same name. */
export const SetUpCentre = z.object({
  tokens: z.array(z.object({ name: Name, role: Role, token: z.string().regex(/^[\w-]{32,200}$/) })).max(100),
});
export type SetUpCentre = z.infer<typeof SetUpCentre>;

export const AddAgentToken = z.object({ label: Name.max(100).default("Agent") });

/** `id` names a token without giving it away. */
export const AgentToken = z.object({ id: Id, name: Name });
export type AgentToken = z.infer<typeof AgentToken>;

export const AgentTokens = z.object({ tokens: z.array(AgentToken) });

export const NewAgentToken = AgentToken.extend({ token: z.string() });
export type NewAgentToken = z.infer<typeof NewAgentToken>;

export const CreateSignInLink = z.object({ role: Role.exclude(["agent"]).default("dispatcher") });

export const SignInLink = z.object({ url: z.string(), expiresAt: Instant });
export type SignInLink = z.infer<typeof SignInLink>;

export const Session = z.object({ centre: Id, role: Role, name: Name });
export type Session = z.infer<typeof Session>;

/** `planVersion` is 0 until a plan is published. */
export const CentreSetUp = z.object({ planVersion: z.int() });
export type CentreSetUp = z.infer<typeof CentreSetUp>;
