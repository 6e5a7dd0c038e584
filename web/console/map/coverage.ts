import { computed, effect, signal } from "@preact/signals";
import type { CoverageReply, IncidentCreated } from "../../../schema/replies.ts";
import { command, type Outcome, read } from "../../centre/api.ts";
import { keepAsking } from "../../centre/keep-asking.ts";
import { isLive } from "../../centre/link.ts";
import { availabilityVersion, centre, incidents } from "../../centre/records.ts";

export const coverage = signal<Outcome<CoverageReply> | null>(null);
export const gaps = computed(() => (coverage.value?.ok ? coverage.value.reply.gaps : []));

/** The dialog, with the unit that it was opened for. */
export const coverDialog = signal<{ unit: string | null } | null>(null);

export function openCover(unit: string | null = null): void {
  coverDialog.value = { unit };
}

export function sendCover(unit: string, zone: string): Promise<Outcome<IncidentCreated>> {
  return command("/covers", { unit, zone });
}

/** A covering unit stays available whatever it does, so its incident is watched too. */
const covers = incidents.view(({ state, kind, assignments }) =>
  state === "open" && kind === "cover" ? assignments : undefined,
);

const question = computed(() =>
  JSON.stringify([
    availabilityVersion.value,
    centre.value?.planVersion,
    centre.value?.settings.helpWithinSeconds,
    isLive.value,
    covers.value,
  ]),
);

export function keepCoverage(): () => void {
  return effect(() => {
    void question.value;
    return keepAsking(
      () => read<CoverageReply>("/coverage"),
      (outcome) => {
        coverage.value = outcome;
      },
    );
  });
}
