import type { Id } from "../../../schema/basics.ts";
import type { Assignment } from "../../../schema/incident.ts";
import type { Storm, StormWork } from "../../../schema/storm.ts";
import { earliest } from "../time.ts";
import { newAssignment } from "./assignments.ts";
import type { Draft } from "./draft.ts";
import { forceEvolvers } from "./evolve-forces.ts";
import type { Evolvers } from "./evolver.ts";

const NOT_BEGUN = { enRouteAt: null, onSceneAt: null, leftAt: null };

function changeStorm(draft: Draft, district: Id, change: Partial<Storm>): void {
  draft.changeCentre({
    storms: draft.centre.storms?.map((storm) => (storm.district === district ? { ...storm, ...change } : storm)),
  });
}

function changeWork(draft: Draft, incident: Id, change: Partial<StormWork>): void {
  draft.changeIncident(incident, ({ storm }) => (storm ? { storm: { ...storm, ...change } } : {}));
}

export const stormEvolvers = {
  StormBegan(draft, { district, incident }, at): void {
    const storm: Storm = { district, since: at, incident, unattendedSince: at, posts: [] };
    draft.changeCentre({ storms: [...(draft.centre.storms ?? []), storm] });
  },

  StormEnded(draft, { district }): void {
    draft.changeCentre({ storms: draft.centre.storms?.filter((storm) => storm.district !== district) });
  },

  KezAttended(draft, { district, attended }, at): void {
    changeStorm(draft, district, { unattendedSince: attended ? null : at });
  },

  PostsChanged(draft, { district, posts }): void {
    changeStorm(draft, district, { posts });
  },

  SentToKez(draft, { incident, district, bundle, rank }): void {
    draft.changeIncident(incident, ({ storm }) => ({
      storm: {
        district,
        state: "open",
        urgency: storm?.urgency ?? 2,
        rank,
        bundle,
        post: null,
        unit: null,
        ...NOT_BEGUN,
        note: storm?.note ?? null,
      },
    }));
  },

  ReturnedFromKez(draft, { incident, state, text, unit }, at): void {
    changeWork(draft, incident, { state, post: null, unit: null, ...(text && { note: text }) });
    draft.changeIncident(incident, ({ alarmedAt }) => {
      if (state === "danger") return { awaitingAlarm: { since: at, requestedBy: "KEZ" } };
      if (unit !== null) return { awaitingAlarm: null };
      return alarmedAt === null ? { awaitingAlarm: { since: at, requestedBy: null } } : {};
    });
  },

  UnitLent(draft, event, at): void {
    forceEvolvers.UnitBooked(draft, { ...event, type: "UnitBooked", booking: "lent" }, at);
  },

  WorkArranged(draft, { incident, change }): void {
    changeWork(draft, incident, { ...change, ...(change.unit !== undefined && { state: "open", ...NOT_BEGUN }) });
  },

  WorkProgressed(draft, { incident, step, at }): void {
    changeWork(draft, incident, { [step]: at });
  },

  WorkRecorded(draft, { incident, unit, station }, at): void {
    draft.changeIncident(incident, ({ assignments, storm }) => {
      const { enRouteAt, onSceneAt, leftAt } = storm ?? NOT_BEGUN;
      const assignment: Assignment = {
        ...newAssignment(unit, station, earliest([enRouteAt, onSceneAt]) ?? at),
        enRouteAt,
        onSceneAt,
        returningAt: leftAt,
        releasedAt: leftAt ?? at,
        release: "reassigned",
      };
      return { assignments: [...assignments, assignment] };
    });
  },

  WorkNoted(draft, { incident, text }): void {
    changeWork(draft, incident, { note: text });
  },

  WorkFinished(draft, { incident }): void {
    changeWork(draft, incident, { state: "finished" });
  },
} satisfies Partial<Evolvers>;
