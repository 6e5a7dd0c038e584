import { computed } from "@preact/signals";
import type { Position } from "../../../schema/basics.ts";
import type { Station } from "../../../schema/plan.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { guestStations } from "../../centre/neighbours.ts";
import { incidents } from "../../centre/records.ts";
import { draft, draftZone } from "../call/draft.ts";
import { selectedId, selectedIncident } from "../incidents/selection.ts";
import { visibleAnswer } from "../proposal/request.ts";
import { incidentInHandId } from "../proposal/subject.ts";
import { gaps } from "./coverage.ts";

const MOST_LABELLED = 40;

export interface Scene {
  /** The call being taken, or else the selected incident. */
  focus: {
    position: Position;
    zone: string;
    label: string;
    stations: string[];
    guests: Station[];
    isProposal: boolean;
  } | null;
  others: { id: string; position: Position; label: string }[];
  /** By zone, the count of those with no label: all that lie with a KEZ, and the oldest of very many. */
  heaps: { zone: string; count: number }[];
  /** Zones left uncovered. */
  bare: string[];
}

const focus = computed((): Scene["focus"] => {
  const zone = draftZone.value;
  if (zone && incidentInHandId.value === null) {
    const position = draft.value.place?.position ?? zone.position;
    const stations = visibleAnswer.value?.proposal.stations ?? [];
    const guests = stations.flatMap((id) => guestStations.value.get(id) ?? []);
    return { position, zone: zone.id, label: "Notruf", stations, guests, isProposal: true };
  }
  const incident = selectedIncident.value;
  if (incident?.state !== "open" || incident.location.unplaced) return null;
  const { position, zone: zoneId } = incident.location;
  const stations = incident.stations.map(({ station }) => station);
  return { position, zone: zoneId, label: incident.keywordName, stations, guests: [], isProposal: false };
});

const open = incidents.view(({ id, state, openedAt, location: { position, zone, unplaced }, keywordName, storm }) =>
  state === "open" && !unplaced
    ? { id, openedAt, position, zone, label: keywordName, isWithKez: liesWithKez(storm) }
    : undefined,
);

const marks = computed((): Pick<Scene, "others" | "heaps"> => {
  const own = open.value.filter(({ isWithKez }) => !isWithKez).sort((a, b) => b.openedAt.localeCompare(a.openedAt));
  const rest = [...own.slice(MOST_LABELLED), ...open.value.filter(({ isWithKez }) => isWithKez)];
  return {
    others: own.slice(0, MOST_LABELLED).map(({ id, position, label }) => ({ id, position, label })),
    heaps: [...Map.groupBy(rest, ({ zone }) => zone)].map(([zone, { length }]) => ({ zone, count: length })),
  };
});

/** As text, so that the map is redrawn only when the picture changes, not with every status. */
const sceneText = computed(() => {
  const focused = focus.value?.isProposal ? null : selectedId.value;
  const others = marks.value.others.filter(({ id }) => id !== focused);
  const bare = gaps.value.map(({ zone }) => zone);
  return JSON.stringify({ focus: focus.value, others, heaps: marks.value.heaps, bare } satisfies Scene);
});

export const scene = computed((): Scene => JSON.parse(sceneText.value));
