import type { Describers } from "./describer.ts";

export const stormLines = {} satisfies Partial<Describers>;
