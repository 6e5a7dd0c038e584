import { z } from "zod";
import { Id, Name } from "./basics.ts";

/** An observer reads the live state and changes nothing. */
export const Role = z.enum(["admin", "dispatcher", "observer", "agent"]);
export type Role = z.infer<typeof Role>;

export const Actor = z.object({ role: z.enum([...Role.options, "system"]), name: Name });
export type Actor = z.infer<typeof Actor>;

export const Session = z.object({ centre: Id, role: Role, name: Name });
export type Session = z.infer<typeof Session>;
