import { computed, effect } from "@preact/signals";
import { pause } from "../../centre/api.ts";
import { loadIncident } from "../../centre/incident-commands.ts";
import { incidents, openIncidents } from "../../centre/records.ts";
import { storedSignal } from "../../components/stored-signal.ts";

const RETRY_AFTER_MS = 2000;

const selection = storedSignal<{ id: string | null }>("selection", { id: null });

export const selectedId = computed(() => selection.value.id);
export const selectedIncident = computed(() =>
  selectedId.value === null ? undefined : incidents.get(selectedId.value),
);

export function selectIncident(id: string | null): void {
  selection.value = { id };
}

async function loadSelected(id: string): Promise<void> {
  while (selectedId.peek() === id && !selectedIncident.peek()) {
    const outcome = await loadIncident(id);
    if (outcome.ok) return;
    if (!outcome.problem) await pause(RETRY_AFTER_MS);
    else if (selectedId.peek() === id) selectIncident(null);
  }
}

/** An empty panel takes the newest open incident. One that the dispatcher is looking at is never replaced. */
export function keepSelection(): () => void {
  return effect(() => {
    const id = selectedId.value;
    if (id !== null && !selectedIncident.value) void loadSelected(id);
    const newest = id === null ? openIncidents.value[0] : undefined;
    if (newest) selectIncident(newest.id);
  });
}
