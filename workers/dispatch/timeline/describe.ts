import type { CentreEvent, EventOf } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { alarmLines } from "./alarm-lines.ts";
import { brigadeLines } from "./brigade-lines.ts";
import { centreLines } from "./centre-lines.ts";
import type { Describers } from "./describer.ts";
import { incidentLines } from "./incident-lines.ts";
import { neighbourLines } from "./neighbour-lines.ts";
import { stormLines } from "./storm-lines.ts";
import { unitLines } from "./unit-lines.ts";

const describers: Describers = {
  ...centreLines,
  ...incidentLines,
  ...alarmLines,
  ...unitLines,
  ...neighbourLines,
  ...stormLines,
  ...brigadeLines,
};

export function describe<Type extends CentreEvent["type"]>(
  event: EventOf<Type> & { type: Type },
  context: Context,
): string | null {
  return describers[event.type](event, context);
}
