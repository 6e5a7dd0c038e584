import type { ControlRoom } from "../control-room.ts";
import type { Endpoint } from "../http/endpoint.ts";

export const stormEndpoints: Endpoint<ControlRoom>[] = [];
