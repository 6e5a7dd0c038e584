import type { Call, Incident, Location } from "../../../schema/incident.ts";
import { MAX_SHARED_TEXT, type SharedCall } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour, Zone } from "../../../schema/plan.ts";
import { circuitOf } from "../plan-index.ts";
import { listed } from "../timeline/describer.ts";

/** Those who only help need not know who called. */
export function sharedCallOf(call: Incident, withCaller: boolean): SharedCall {
  const { keywordName, phrase, priority, calledAt, location } = call;
  const further = call.furtherCalls.map(
    (each) =>
      `Weiterer Anruf: ${listed([each.what, each.where, each.notes, ...(withCaller ? [each.caller, each.callerNumber] : [])])}`,
  );
  const notes = listed([call.notes, ...further], "\n").slice(0, MAX_SHARED_TEXT) || null;
  const { label, address, object } = location;
  const position = location.unplaced ? null : location.position;
  const [caller, callerNumber] = withCaller ? [call.caller, call.callerNumber] : [null, null];
  return {
    keywordName,
    phrase,
    priority,
    label,
    position,
    address,
    object,
    caller,
    callerNumber,
    notes,
    calledAt,
    ...(call.exercise && { exercise: true }),
  };
}

/** With no keyword of the own plan. `zone` is the own one that the place lies in or next to. */
export function ownCallOf(call: SharedCall, zone: Zone, neighbour: Neighbour | null): Call {
  const { label, position, address, object, ...rest } = call;
  const location: Location = {
    zone: zone.id,
    label,
    position: position ?? zone.position,
    address,
    object,
    neighbour: neighbour && circuitOf(neighbour),
  };
  return { ...rest, keyword: null, traits: [], location };
}
