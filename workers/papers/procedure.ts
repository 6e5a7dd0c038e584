import type { Role } from "../../schema/access.ts";
import type { Instant } from "../../schema/basics.ts";
import { DAY_MS, germanTime, instantOf, wallClock } from "../../schema/local-time.ts";
import type { Paper, PaperKind, PaperState, PaperStep } from "../../schema/papers.ts";
import type { Involvement } from "../../schema/readiness.ts";
import type { Planned } from "../centre/calls/brigades.ts";
import { Refusal } from "../dispatch/refusal.ts";

/** The Kreisbrandrat is an inspector of a whole district. The Kreisverwaltungsbehörde is the district's planner. */
export type Party = Role | "district-inspector";

const INSPECTORS: Party[] = ["inspector", "district-inspector"];
const CENTRE: Party[] = ["admin", "dispatcher"];

type Course = { submittedBy: Party[]; decidedBy: Party[]; alsoReadBy: Party[]; isApproved: boolean };

/** What is planned reaches the centre only through the Kreisbrandinspektion (Dienstanweisung ILS Donau-Iller, 7 and 8). */
const PLANNED: Course = {
  submittedBy: ["commander", ...INSPECTORS],
  decidedBy: INSPECTORS,
  alsoReadBy: [...CENTRE, "author"],
  isApproved: true,
};

export const COURSES: Record<PaperKind, Course> = {
  absence: PLANNED,
  exercise: PLANNED,
  watch: PLANNED,
  /** It goes to the Kreisbrandrat, never to the centre (AAO Landkreis Cham, sections 3 and 5). */
  questionnaire: {
    submittedBy: ["commander", "author"],
    decidedBy: ["district-inspector"],
    alsoReadBy: [],
    isApproved: false,
  },
  change: {
    submittedBy: ["commander", ...INSPECTORS],
    decidedBy: ["planner", "admin"],
    alsoReadBy: [],
    isApproved: false,
  },
  "turn-out": { submittedBy: [], decidedBy: ["planner"], alsoReadBy: [...CENTRE, ...INSPECTORS], isApproved: false },
};

export const OUTCOMES: Record<PaperStep, PaperState> = {
  approve: "approved",
  decline: "declined",
  withdraw: "withdrawn",
  finish: "done",
};

export function kindsReadBy(party: Party): PaperKind[] {
  return (Object.keys(COURSES) as PaperKind[]).filter((kind) => {
    const { submittedBy, decidedBy, alsoReadBy } = COURSES[kind];
    return [...submittedBy, ...decidedBy, ...alsoReadBy].includes(party);
  });
}

export function stepsFor({ form, state }: Paper, party: Party, now: Instant): PaperStep[] {
  const { submittedBy, decidedBy, isApproved } = COURSES[form.kind];
  const isStanding = state === "submitted" || (state === "approved" && "until" in form && form.until > now);
  const verdicts: PaperStep[] = isApproved
    ? ["approve", "decline"]
    : form.kind === "change"
      ? ["finish", "decline"]
      : ["finish"];
  if (state === "submitted" && decidedBy.includes(party)) return verdicts;
  return isStanding && submittedBy.includes(party) ? ["withdraw"] : [];
}

/** The last moment at which the centre may learn of an exercise (Dienstanweisung ILS Donau-Iller, 7.1 to 7.3). Days count whole. */
export function lastNoticeOf(from: Instant, involvement: Involvement, timeZone: string): Instant {
  const day = new Date(wallClock(from, timeZone).slice(0, 10));
  const last =
    involvement === "escort"
      ? Date.UTC(day.getUTCFullYear(), day.getUTCMonth() - 1, 10)
      : day.getTime() - (involvement === "alarm" ? 3 : 1) * DAY_MS;
  return instantOf(`${new Date(last).toISOString().slice(0, 10)}T23:59:59`, timeZone) ?? from;
}

const LEAD_TIMES: Record<Involvement, string> = {
  none: "Eine Übung muss bis zum Vortag",
  alarm: "Eine Übung mit Alarm muss drei Tage vorher",
  escort: "Eine Übung mit Begleitung muss bis zum 10. des Vormonats",
};

export function refuseLate(form: Paper["form"], timeZone: string, now: Instant): void {
  if ("until" in form && form.until <= now) throw new Refusal("not-now", "Dieser Zeitraum ist schon vorbei.");
  const last = form.kind === "exercise" && lastNoticeOf(form.from, form.involvement, timeZone);
  if (last && last < now && "involvement" in form) {
    throw new Refusal(
      "not-now",
      `${LEAD_TIMES[form.involvement]} genehmigt sein. Die Frist endete am ${germanTime(last, timeZone).slice(0, 10)}.`,
    );
  }
}

/** A Sicherheitswache matters to the centre only if it ties up units (Dienstanweisung ILS Donau-Iller, section 6). */
export function plannedBy({ id, station, form, title }: Paper, allUnits: string[], by: string): Planned {
  if (!("until" in form)) return { absence: null, exercise: null };
  const { from, until } = form;
  // Units that are signed off could not be alarmed for their own exercise. Its alarm binds them instead.
  const isAlarmed = form.kind === "exercise" && form.involvement !== "none";
  const isAway = form.kind === "absence" || !(form.staysAvailable || isAlarmed);
  const units = form.units.length > 0 ? [...new Set(form.units)] : allUnits;
  const absence =
    isAway && units.length > 0
      ? { id, station, units, equipment: null, reason: title, from, until, isPlanned: true, by }
      : null;
  if (form.kind !== "exercise") return { absence, exercise: null };
  const { zone, place, involvement, contact, phone, reserves } = form;
  return {
    absence,
    exercise: {
      id,
      station,
      zone,
      title,
      place,
      from,
      until,
      involvement,
      contact: `${contact}, ${phone}`,
      reserves,
      done: [],
    },
  };
}
