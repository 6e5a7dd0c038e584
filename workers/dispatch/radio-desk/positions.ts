import type { RadioSignal } from "../../../schema/agent-protocol.ts";
import type { Instant, Position } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Unit } from "../../../schema/plan.ts";
import type { Context } from "../context.ts";
import { addSeconds } from "../time.ts";

export function reportPosition(
  { index }: Context,
  { issi, position, ageSeconds }: Extract<RadioSignal, { kind: "position" }>,
  heardAt: Instant,
): CentreEvent[] {
  const unit = index.unitWithRadio("issi", issi)?.id ?? null;
  return [{ type: "PositionReported", radio: issi, unit, fix: { ...position, at: addSeconds(heardAt, -ageSeconds) } }];
}

/** Where the units in status 1 are that could be sent, as far as the profile lets a position count. */
export function freshPositions({ state, index, now }: Context): Map<Unit, Position> {
  const positions = new Map<Unit, Position>();
  const { positionFreshSeconds } = index.plan.profile;
  if (positionFreshSeconds === undefined) return positions;
  const staleAt = addSeconds(now, -positionFreshSeconds);
  for (const { id, fix, condition, available } of state.units()) {
    if (!fix || fix.at <= staleAt || condition !== "ready-by-radio" || !available) continue;
    const unit = index.units.find(id);
    if (unit) positions.set(unit, fix);
  }
  return positions;
}
