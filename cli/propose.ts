import type { Proposal } from "../schema/proposal.ts";
import { zoneNamed } from "../workers/dispatch/incidents/location.ts";
import { PlanIndex } from "../workers/dispatch/plan-index.ts";
import { amountText } from "../workers/dispatch/proposal/coverage.ts";
import { propose } from "../workers/dispatch/proposal/propose.ts";
import { ALL_AT_HOME } from "../workers/dispatch/proposal/situation.ts";
import { loadPlan } from "./plan-files.ts";

export interface ProposeOptions {
  plan: string;
  keyword: string;
  zone: string;
  json?: boolean;
}

function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : ["", title, ...lines.map((line) => `  ${line}`)];
}

function asText(index: PlanIndex, proposal: Proposal): string {
  const width = Math.max(...proposal.units.map(({ id }) => index.units.nameOf(id).length));
  const units = proposal.units.map(({ id, reasons, arrivalSeconds }) => {
    const minutes = String(Math.round(arrivalSeconds / 60)).padStart(2);
    return `${index.units.nameOf(id).padEnd(width)}  ca. ${minutes} min  ${reasons.join("; ")}`;
  });
  const needs = proposal.needs.map(
    (need) => `${need.covered < need.required ? "fehlt  " : "gedeckt"}  ${amountText(need.required, need)}`,
  );
  const measures = proposal.measures.map(({ text, withinSeconds }) =>
    withinSeconds === null ? text : `${text} (binnen ${withinSeconds / 60} min)`,
  );
  const { name, ambulance } = index.keyword(proposal.keyword);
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
  const proposal = propose(index, index.keyword(options.keyword), zoneNamed(index, options.zone), ALL_AT_HOME);
  console.log(options.json ? JSON.stringify(proposal, null, 2) : asText(index, proposal));
}
