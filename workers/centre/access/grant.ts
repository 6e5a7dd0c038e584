import { type Grant, type Role, SCOPE_OF } from "../../../schema/access.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import { Refusal } from "../../dispatch/refusal.ts";

/** A grant as a request or a row holds it. */
export interface Granted {
  role: Role;
  area?: string | null;
  station?: string | null;
}

const NEEDS = {
  district: "genau einen Landkreis (Feld „area“)",
  area: "genau einen Bereich (Feld „area“)",
  station: "genau eine Dienststelle (Feld „station“)",
};

export function grantOf({ role, area, station }: Granted): Grant {
  return { role, area: area ?? undefined, station: station ?? undefined };
}

export function isSameGrant(a: Granted, b: Granted): boolean {
  return JSON.stringify(grantOf(a)) === JSON.stringify(grantOf(b));
}

export function scopeNameOf({ area, station }: Partial<Granted>, index: PlanIndex | undefined): string | undefined {
  if (station) return index?.stations.find(station)?.name;
  return area ? index?.areas.find(area)?.name : undefined;
}

export function namedGrant(granted: Granted, index: PlanIndex | undefined): Grant & { scopeName?: string } {
  return { ...grantOf(granted), scopeName: scopeNameOf(granted, index) };
}

/** Without a plan, only the kind of scope can be checked. */
export function refuseUnfitScope({ role, area, station }: Grant, index: PlanIndex | undefined): void {
  const kind = SCOPE_OF[role];
  if (Boolean(station) !== (kind === "station") || Boolean(area) !== (kind === "area" || kind === "district")) {
    const detail = kind ? `braucht ${NEEDS[kind]}` : "gilt für die ganze Leitstelle und nimmt keinen Bereich";
    throw new Refusal("invalid-scope", `Diese Rolle ${detail}.`);
  }
  if (!index || !kind) return;
  if (!scopeNameOf({ area, station }, index)) {
    throw new Refusal("invalid-scope", `„${station ?? area}“ steht nicht im Alarmplan.`);
  }
  if (kind === "district" && area && index.areas.get(area).parent !== null) {
    throw new Refusal("invalid-scope", `„${index.areas.get(area).name}“ ist kein Landkreis.`);
  }
}
