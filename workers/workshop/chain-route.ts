import type { Env } from "../centre/centre.ts";
import type { Endpoint } from "../centre/http/endpoint.ts";

export const chainEndpoints: Endpoint<Env>[] = [];
