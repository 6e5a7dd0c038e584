import { hash } from "node:crypto";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import type { Assignment, Incident } from "../../schema/incident.ts";
import { DAY_MS, instantOf, wallClock } from "../../schema/local-time.ts";
import type { Plan, Station } from "../../schema/plan.ts";
import type { Entries, FalseAlarm, Prefill, ReportStep } from "../../schema/reports.ts";
import { municipalRates } from "../../schema/tables/d1.ts";
import { openIncident } from "../../workers/dispatch/incidents/open-incident.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { chainOfCall } from "../../workers/dispatch/proposal/live-proposal.ts";
import { propose } from "../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../workers/dispatch/proposal/situation.ts";
import { newAssignment } from "../../workers/dispatch/state/assignments.ts";
import { CentreState } from "../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../workers/dispatch/state/draft.ts";
import { evolve } from "../../workers/dispatch/state/evolve.ts";
import { boardUnitOf } from "../../workers/dispatch/stations/board.ts";
import { feedOf } from "../../workers/dispatch/stations/prefill.ts";
import { addSeconds } from "../../workers/dispatch/time.ts";
import { withStep } from "../../workers/reports/changes.ts";
import { prefillOfWork } from "../../workers/reports/own-work.ts";
import type { Filed } from "../../workers/reports/report.ts";
import { newDraft, ReportStore } from "../../workers/reports/store.ts";
import { largestBrigade } from "./offices.ts";

const DAYS = 70;
const INCIDENTS = 60;
const AUTHOR = "Beispiel";
const BINDER = "Ölbinder";
const COMMON_KEYWORDS = /^(B [0-3]|THL [12]|VU 1|Gefahrstoffunfall klein)$/;
const STEPS = [
  ["sign", "author", 2],
  ["release", "commander", 6],
  ["check", "inspector", 25],
] as const satisfies [ReportStep, string, number][];

/** From 0 up to 1, and the same for the same words. */
function chance(...words: (string | number)[]): number {
  return hash("sha256", words.join(), "buffer").readUInt32BE() / 2 ** 32;
}

function pick<Item>(items: Item[], ...words: (string | number)[]): Item | undefined {
  return items[Math.floor(chance(...words) * items.length)];
}

/** Every other one lies with the largest brigade, whose Kommandant the demo signs in. */
function pastIncident(index: PlanIndex, home: string, count: number, now: number): Incident | undefined {
  const { zones, keywords } = index.plan;
  const zone = count % 2 === 0 ? zones.find(({ localStation }) => localStation === home) : pick(zones, count, "zone");
  const keyword = pick(
    keywords.filter(({ name }) => COMMON_KEYWORDS.test(name)),
    count,
    "keyword",
  );
  if (!zone || !keyword) return undefined;
  const calledAt = new Date(now - (DAYS - ((count + chance(count)) * (DAYS - 1)) / INCIDENTS) * DAY_MS).toISOString();
  const [id, state] = [`beispiel-${count + 1}`, new Draft(new CentreState(() => undefined))];
  const context = { state, index, now: calledAt };
  for (const event of openIncident(context, id, {
    keyword: keyword.id,
    phrase: pick(keyword.phrases, count),
    location: { zone: zone.id },
  }))
    evolve(state, event, calledAt);
  const incident = state.incident(id);
  if (!incident) return undefined;
  const alarmedAt = addSeconds(calledAt, 35 + 50 * chance(count, "alarm"));
  const assignments = propose(index, chainOfCall(context, incident), zone, ALL_AT_HOME).units.map(
    ({ id: unit, station, arrivalSeconds }): Assignment => {
      const turnOut = index.stations.get(station).turnOutSeconds;
      const enRouteAt = addSeconds(alarmedAt, turnOut * (0.7 + 0.6 * chance(count, unit)));
      const onSceneAt = addSeconds(enRouteAt, arrivalSeconds - turnOut + 60 + 240 * chance(count, "way"));
      const { crew } = index.typeOf(index.units.get(unit));
      const people = crew && {
        leaders: 1,
        others: index.plan.profile.minimumCrew[crew] - 1 + Math.floor(2 * chance(unit, count)),
        paWearers: null,
        shortage: null,
      };
      return {
        ...newAssignment(unit, station, alarmedAt),
        enRouteAt,
        onSceneAt,
        releasedAt: addSeconds(onSceneAt, 1500 + 5400 * chance(count, "work")),
        crew: people,
      };
    },
  );
  return { ...incident, number: `Beispiel ${count + 1}`, alarmedAt, assignments };
}

const WORKS = [
  { type: "exercise", title: "Löschangriff", hours: 2 },
  { type: "watch", title: "Theaterabend", hours: 3 },
  { type: "exercise", title: "Technische Rettung", hours: 2 },
  { type: "other", title: "Gerätepflege", hours: 2 },
] as const;

/** One evening a week, with the vehicle that takes the largest crew. */
function pastWorks(index: PlanIndex, home: Station, now: number): Filed[] {
  const context = { state: new CentreState(() => undefined), index, now: new Date(now).toISOString() };
  const units = index.unitsAt(home.id).map((unit) => boardUnitOf(context, unit));
  const roster = { stations: [home], units, timeZone: index.plan.timeZone };
  const seatsOf = ({ id }: { id: string }): number => {
    const { crew } = index.typeOf(index.units.get(id));
    return crew ? index.plan.profile.minimumCrew[crew] : 0;
  };
  const taken = units.toSorted((a, b) => seatsOf(b) - seatsOf(a)).slice(0, 1);
  return [...WORKS, ...WORKS].flatMap(({ hours, ...work }, week) => {
    const day = wallClock(now - (5 + 7 * week) * DAY_MS, roster.timeZone).slice(0, 10);
    const startedAt = instantOf(`${day}T19:00`, roster.timeZone);
    if (!startedAt) return [];
    const span = { startedAt, endedAt: addSeconds(startedAt, hours * 3600) };
    const prefill = prefillOfWork(roster, {
      ...work,
      ...span,
      place: home.name,
      units: taken.map(({ id }) => id),
    });
    return pastReport(`beispiel-dienst-${week + 1}`, prefill, now);
  });
}

/** What only the author of an incident's report knows. */
function findingsOf({ type, incident, isLead }: Prefill): Entries {
  if (incident === null) return {};
  if (type === "fire" && chance(incident, "false") < 0.25)
    return { falseAlarm: pick<FalseAlarm>(["deceived", "blind"], incident) };
  if (!isLead) return {};
  const people = (what: string): number => Number(chance(incident, what) < 0.15);
  const casualties = { rescued: people("rescued"), injured: people("injured") };
  if (type === "fire") return { ...casualties, fireSize: chance(incident, "size") < 0.7 ? "small" : "medium" };
  const amount = Math.floor(3 * chance(incident, "binder"));
  return { ...casualties, materials: amount > 0 ? [{ name: BINDER, amount, measuredIn: "Sack" }] : [] };
}

/** Older ones have come further, and a few were forgotten. */
function pastReport(id: string, prefill: Prefill, now: number): Filed {
  const kilometres = 2 + Math.floor(14 * chance(id, "way"));
  const entries: Entries = {
    summary: "Erzeugtes Beispiel. Nichts davon ist geschehen.",
    vehicles: Object.fromEntries(
      prefill.vehicles.map(({ key, crew }) => [key, crew === null ? { kilometres, crew: 3 } : { kilometres }]),
    ),
    standby: Math.floor(5 * chance(id)),
    ...findingsOf(prefill),
  };
  const ageDays = chance(id, "forgotten") < 0.08 ? 0 : (now - Date.parse(prefill.startedAt)) / DAY_MS;
  return STEPS.filter(([, , days]) => ageDays > days).reduce(
    (filed, [step, role, days]) =>
      withStep(
        filed,
        { step, revision: filed.revision },
        { role, name: AUTHOR },
        addSeconds(prefill.startedAt, days * 86_400),
      ),
    { ...newDraft(id, { ...prefill, isSample: true }), entries },
  );
}

/** Ten weeks of reports that are marked as generated, and invented rates. The centre's journal knows nothing of them. */
export async function fileSampleHistory(database: DrizzleD1Database, centre: string, plan: Plan): Promise<void> {
  const [index, home, now] = [new PlanIndex(plan), largestBrigade(plan), Date.now()];
  if (!home) return;
  const incidents = Array.from(
    { length: INCIDENTS },
    (_, count) => pastIncident(index, home.id, count, now) ?? [],
  ).flat();
  await new ReportStore(database, centre).add(
    ...incidents
      .flatMap((incident) => feedOf(index, incident, [], 0).prefills)
      .map((prefill) => pastReport(`${prefill.incident}-${prefill.station}`.slice(0, 100), prefill, now)),
    ...pastWorks(index, home, now),
  );
  const vehicles = plan.unitTypes
    .filter(({ kind }) => kind === "vehicle")
    .map(({ name, size }) => ({ type: name, centsPerHour: 4000 + 150 * size, centsPerKilometre: 250 + 5 * size }));
  const rates = {
    statute: "Erfundene Beispielsätze",
    minutesPerStep: 30 as const,
    personnelCentsPerHour: 2800,
    watchCentsPerHour: 1700,
    vehicles,
    items: [{ name: BINDER, cents: 1850 }],
  };
  await database
    .insert(municipalRates)
    .values({ centre, municipality: home.municipality, rates })
    .onConflictDoNothing();
}
