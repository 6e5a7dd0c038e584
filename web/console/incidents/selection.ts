import { batch, computed, effect, signal } from "@preact/signals";
import type { Incident } from "../../../schema/incident.ts";
import { liesWithKez } from "../../../schema/storm.ts";
import { pause } from "../../centre/api.ts";
import { loadIncident } from "../../centre/incident-commands.ts";
import { closedIncidents, incidents, shownIncident } from "../../centre/records.ts";
import { storedSignal } from "../../components/stored-signal.ts";

const RETRY_AFTER_MS = 2000;

const selection = storedSignal<{ id: string | null }>("selection", { id: null });

export const selectedId = computed(() => selection.value.id);
export const selectedIncident = computed(() =>
  selectedId.value === null ? undefined : incidents.get(selectedId.value),
);

const open = incidents.view(({ id, state, openedAt, storm }) =>
  state === "open" ? { id, openedAt, isWithKez: liesWithKez(storm) } : undefined,
);

/** Newest first. */
export const openIds = computed(() => {
  const sorted = open.value.toSorted((a, b) => b.openedAt.localeCompare(a.openedAt));
  const idsOf = (withKez: boolean): string[] => sorted.filter((each) => each.isWithKez === withKez).map(({ id }) => id);
  return { own: idsOf(false), withKez: idsOf(true) };
});

export const closedIds = computed(() => closedIncidents.value.map(({ id }) => id));

export const listedState = signal<Incident["state"]>("open");

/** The list follows to an open incident, such as one just alarmed. */
export function selectIncident(id: string | null): void {
  batch(() => {
    selection.value = { id };
    if (id !== null && incidents.get(id)?.state !== "closed") listedState.value = "open";
  });
}

/** An incident of the other list does not stay on screen. */
export function listIncidents(state: Incident["state"]): void {
  batch(() => {
    listedState.value = state;
    if (selectedIncident.value?.state !== state) selectIncident(null);
  });
}

async function loadSelected(id: string): Promise<void> {
  while (selectedId.peek() === id && !selectedIncident.peek()) {
    const outcome = await loadIncident(id);
    if (outcome.ok) return;
    if (!outcome.problem) await pause(RETRY_AFTER_MS);
    else if (selectedId.peek() === id) selectIncident(null);
  }
}

/** An empty panel takes the first incident listed. One that the dispatcher is looking at is never replaced. */
export function keepSelection(): () => void {
  return effect(() => {
    const id = selectedId.value;
    shownIncident.value = id;
    if (id !== null && !selectedIncident.value) void loadSelected(id);
    if (id !== null) return;
    const [first] = listedState.value === "open" ? openIds.value.own : closedIds.value;
    if (first) selectIncident(first);
  });
}
