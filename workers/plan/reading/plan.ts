import type { PlanProblem } from "../../../schema/book.ts";
import { Plan } from "../../../schema/plan.ts";
import { vocabularyOf } from "../chains/vocabulary.ts";
import { findInconsistencies, findSilentStations } from "../checking/consistency.ts";
import { findIdleRemovals, findUnmetNeeds } from "../checking/coverage.ts";
import { describeBreaches } from "../checking/limits.ts";
import { findDoubledNumbers, findOverlappingRoads } from "../checking/listed-faults.ts";
import { findPartnerFaults } from "../checking/partners.ts";
import { errorIn, isError, MAX_PROBLEMS } from "../problem.ts";
import { type Catalogue, readCatalogue } from "./catalogue.ts";
import type { Origins } from "./directory.ts";
import { readDuties } from "./duties.ts";
import { readKeywordCatalogue } from "./keyword-catalogue.ts";
import { readKeywords } from "./keywords.ts";
import { readGroups, readLoops } from "./loops.ts";
import { readNeighbours } from "./neighbours.ts";
import { readObjects } from "./objects.ts";
import { readOutlines } from "./outlines.ts";
import { readKezs, readPlaces } from "./places.ts";
import { readRoads } from "./roads.ts";
import { readRules } from "./rules.ts";
import { readSettings, type Settings } from "./settings.ts";
import type { Sheet, Sheets } from "./sheet.ts";
import { readTravelTimes } from "./travel-times.ts";
import { readUnits } from "./units.ts";

/** `plan` is null if any problem is an error. */
export type PlanReading = { plan: Plan | null; problems: PlanProblem[] };

type Parts = Omit<Plan, "format" | keyof Settings>;

/** `problems` is the list that the sheets' rows report to. */
export function readSheets(sheets: Sheets, problems: PlanProblem[]): PlanReading {
  const origins: Origins = new Map();
  const catalogue = readCatalogue(sheets.equipment, sheets.unitTypes, origins);
  const settings = readSettings(sheets, catalogue.unitTypes, problems);
  const parts = readParts(sheets, catalogue, origins);
  const faults = [
    ...findInconsistencies(parts),
    ...findPartnerFaults(parts),
    ...findDoubledNumbers(parts),
    ...(isSound(sheets.loops, "Feuerwehr") ? findSilentStations(parts) : []),
  ];
  for (const { subject, column, cause } of faults) origins.get(subject)?.refuse(column, cause);
  if (settings === null || problems.some(isError)) return { plan: null, problems: inOrder(problems, sheets) };

  const draft: Plan = { format: 1, ...settings, ...parts };
  const { data: plan, error } = Plan.safeParse(draft);
  if (plan === undefined)
    return { plan: null, problems: inOrder([...problems, ...describeBreaches(error, draft, origins)], sheets) };
  const doubts = [...findUnmetNeeds(draft), ...findIdleRemovals(draft), ...findOverlappingRoads(draft)];
  for (const { subject, column, cause } of doubts) origins.get(subject)?.warn(column, cause);
  return { plan, problems: inOrder(problems, sheets) };
}

function readParts(sheets: Sheets, catalogue: Catalogue, origins: Origins): Parts {
  const places = readPlaces(sheets, origins);
  const { units, offices, officeLoops } = readUnits(sheets, places, catalogue, origins);
  readKezs(places.areas, units);
  const loops = [...readLoops(sheets.loops, places.brigades, origins), ...officeLoops];
  const hasAllCodes =
    isSound(sheets.loops, "Schleife") && isSound(sheets.offices, "Schleife") && isSound(sheets.offices, "RIC");
  const groups = readGroups(sheets.groups, units, hasAllCodes ? new Set(loops.map(({ code }) => code)) : null, origins);
  const named = { equipment: catalogue.equipment.all, unitTypes: catalogue.unitTypes.all, groups: groups.all };
  const whole = catalogue.equipment.whole && catalogue.unitTypes.whole && groups.whole;
  const draft = { vocabulary: vocabularyOf(named), whole, origins };
  const keywords = readKeywords(sheets.keywords, draft);
  const duties = readDuties(sheets.duties, origins);
  const objects = readObjects(sheets.objects, { keywords, zones: places.zones }, draft);
  const roads = readRoads(sheets.roads, places.zones, origins);
  const entries = readKeywordCatalogue(sheets.catalogue, keywords, origins);
  readOutlines(sheets.outlines, places.zones);
  readTravelTimes(sheets.travelTimes, places);
  return {
    areas: places.areas.all,
    stations: [...places.brigades.all, ...offices],
    zones: places.zones.all,
    ...named,
    units: units.all,
    loops,
    keywords: keywords.all,
    duties: duties.all.flatMap(({ lines }) => lines),
    rules: readRules(sheets.rules, { ...places, keywords, duties, objects }, draft),
    neighbours: readNeighbours(sheets.neighbours, places, origins),
    ...(entries.length > 0 && { catalogue: entries }),
    ...(objects.all.length > 0 && { objects: objects.all }),
    ...(roads.length > 0 && { roads }),
  };
}

function isSound(sheet: Sheet, column: string): boolean {
  return sheet.whole && !sheet.rows.some((row) => row.isRefused(column));
}

/** By table and row. Past the limit warnings give way to errors, and a last line counts what is left out. */
function inOrder(problems: PlanProblem[], sheets: Sheets): PlanProblem[] {
  const files = Object.values(sheets).map(({ file }) => file);
  const ranked = problems.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  const shown = ranked
    .slice(0, MAX_PROBLEMS)
    .sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || (a.row ?? 0) - (b.row ?? 0));
  const next = ranked[MAX_PROBLEMS];
  if (next === undefined) return shown;
  const rest = errorIn("Plan", `Weitere Meldungen, die nicht aufgeführt sind: ${problems.length - MAX_PROBLEMS}.`);
  return [...shown, { ...rest, severity: next.severity }];
}
