import type { Evolvers } from "./evolver.ts";

export const stormEvolvers = {} satisfies Partial<Evolvers>;
