import { ERASED } from "../../../schema/erasure.ts";
import { erasedIncident, erasedTextJob } from "../erasure/erased-records.ts";
import type { Evolvers } from "./evolver.ts";

/** These leave the same state whether the events before them were replayed whole or erased. */
export const erasureEvolvers = {
  IncidentErased(draft, { incident }, at): void {
    draft.changeIncident(incident, (before) => ({ ...erasedIncident(before), erasedAt: at }));
    draft.changeCentre({ erasedAt: at });
  },

  TextsErased(draft, { until }, at): void {
    for (const { id, text } of draft.units()) {
      if (text?.incident === null && text.text !== ERASED && text.queuedAt <= until)
        draft.changeUnit(id, () => ({ text: erasedTextJob(text) }));
    }
    draft.changeCentre({ erasedAt: at });
  },
} satisfies Partial<Evolvers>;
