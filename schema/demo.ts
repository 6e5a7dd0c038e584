import { z } from "zod";
import { Role } from "./access.ts";
import { Id } from "./basics.ts";

export const DemoRole = Role.exclude(["agent", "integration"]);
export type DemoRole = z.infer<typeof DemoRole>;

/** What the start page offers. `roles` are those that the plan has room for, and `brigade` is whose they are. */
export interface Demo {
  simulator: boolean;
  centres: { id: string; name: string; stations: number; units: number; roles: DemoRole[]; brigade?: string }[];
}

/** Without `station`, a brigade's roles are those of the largest brigade. */
export const EnterDemo = z.object({ centre: Id, role: DemoRole, station: Id.optional() });
export type EnterDemo = z.infer<typeof EnterDemo>;

/** An address of this service, without its origin. */
export interface DemoWay {
  path: string;
}
