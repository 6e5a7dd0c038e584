import type { Keyword } from "../../schema/plan.ts";
import type { Proposal } from "../../schema/proposal.ts";
import { zoneNamed } from "../../workers/dispatch/incidents/location.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { chainFor } from "../../workers/dispatch/proposal/chain.ts";
import { amountText } from "../../workers/dispatch/proposal/coverage.ts";
import { propose } from "../../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../../workers/dispatch/proposal/situation.ts";
import { loadPlan } from "./files.ts";

export interface ProposeOptions {
  plan: string;
  keyword: string;
  zone: string;
  phrase?: string;
  exceptional?: boolean;
  json?: boolean;
}

const MEASURE_CLASSES = { alarm: null, confirmed: "bei bestätigter Meldung", optional: "optional" };

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ["", title, ...lines.map((line) => `  ${line}`)];
}

function asText(index: PlanIndex, { name, ambulance }: Keyword, proposal: Proposal): string {
  const width = Math.max(...proposal.units.map(({ id }) => index.units.nameOf(id).length));
  const units = proposal.units.map(({ id, reasons, arrivalSeconds }) => {
    const minutes = String(Math.round(arrivalSeconds / 60)).padStart(2);
    return `${index.units.nameOf(id).padEnd(width)}  ca. ${minutes} min  ${reasons.join("; ")}`;
  });
  const needs = proposal.needs.map(
    (need) => `${need.covered < need.required ? "fehlt  " : "gedeckt"}  ${amountText(need.required, need)}`,
  );
  const measures = proposal.measures.map(({ text, when, withinSeconds }) => {
    const notes = [MEASURE_CLASSES[when], withinSeconds && `binnen ${withinSeconds / 60} min`].filter(Boolean);
    return notes.length === 0 ? text : `${text} (${notes.join(", ")})`;
  });
  return [
    `${name} in ${index.zones.nameOf(proposal.zone)}`,
    ...section("Einsatzmittel", units),
    ...section("Bedarf", needs),
    ...section(
      "Unterdeckung",
      proposal.shortfalls.map(({ text }) => text),
    ),
    ...section("Maßnahmen", measures),
    ...section("Hinweise", [...proposal.remarks, ...(ambulance ? [`Rettungsdienst: ${ambulance}`] : [])]),
  ].join("\n");
}

export async function printProposal(options: ProposeOptions): Promise<void> {
  const index = new PlanIndex((await loadPlan(options.plan)).plan);
  const [{ keyword, phrase: coded }, zone] = [index.callFor(options.keyword), zoneNamed(index, options.zone)];
  const { phrase = coded, exceptional = false } = options;
  const chain = chainFor(index.plan, keyword, { phrase, exceptional, zone: zone.id, now: new Date().toISOString() });
  const proposal = propose(index, chain, zone, ALL_AT_HOME);
  console.log(options.json ? JSON.stringify(proposal, null, 2) : asText(index, keyword, proposal));
}
