import type { Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import type { Context } from "../context.ts";
import { raiseErrand } from "./errands.ts";

/** Without this task, the screen would pass off the backup's state as the present one. */
export function tellOfRestore({ state, index }: Context, cause: string, takenAt: Instant): CentreEvent[] {
  const { timeZone } = index.plan;
  const when = new Date(takenAt).toLocaleString("de-DE", { timeZone, dateStyle: "medium", timeStyle: "short" });
  const text = `Sicherung vom ${when} Uhr eingespielt. Spätere Einsätze fehlen: Lage und Status prüfen`;
  return raiseErrand(state, { kind: "centre" }, { kind: "restored", cause, text });
}
