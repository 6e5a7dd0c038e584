import { computed } from "@preact/signals";
import type { Position } from "../../../schema/basics.ts";
import { openIncidents } from "../../centre/records.ts";
import { draft, draftZone } from "../call/draft.ts";
import { selectedIncident } from "../incidents/selection.ts";
import { visibleAnswer } from "../proposal/request.ts";
import { incidentInHandId } from "../proposal/subject.ts";
import { gaps } from "./coverage.ts";

export interface Scene {
  /** The call being taken, or else the selected incident. */
  focus: { position: Position; zone: string; label: string; stations: string[]; isProposal: boolean } | null;
  others: { id: string; position: Position; label: string }[];
  /** Zones left uncovered. */
  bare: string[];
}

const focus = computed((): Scene["focus"] => {
  const zone = draftZone.value;
  if (zone && incidentInHandId.value === null) {
    const position = draft.value.place?.position ?? zone.position;
    const stations = visibleAnswer.value?.proposal.stations ?? [];
    return { position, zone: zone.id, label: "Notruf", stations, isProposal: true };
  }
  const incident = selectedIncident.value;
  if (incident?.state !== "open") return null;
  const { position, zone: zoneId } = incident.location;
  const stations = incident.stations.map(({ station }) => station);
  return { position, zone: zoneId, label: incident.keywordName, stations, isProposal: false };
});

/** As text, so that the map is redrawn only when the picture changes, not with every status. */
const sceneText = computed(() => {
  const focused = focus.value?.isProposal ? null : selectedIncident.value?.id;
  const others = openIncidents.value
    .filter(({ id }) => id !== focused)
    .map(({ id, location, keywordName }) => ({ id, position: location.position, label: keywordName }));
  return JSON.stringify({ focus: focus.value, others, bare: gaps.value.map(({ zone }) => zone) } satisfies Scene);
});

export const scene = computed((): Scene => JSON.parse(sceneText.value));
