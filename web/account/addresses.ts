import type * as accounts from "../../schema/accounts.ts";
import { centreId } from "../centre/api.ts";

// The types tie these to the schema, whose values would bring all its shapes into the console's script.
export const INVITATION_PAGE: typeof accounts.INVITATION_PAGE = "/konto/einladung";
export const RECOVERY_PAGE: typeof accounts.RECOVERY_PAGE = "/konto/wiederherstellung";
export const OWN_ACCOUNT_PAGE = "/konto";
/** The root is the same page, except in the demo. */
export const SIGN_IN_PAGE = "/konto/anmeldung";
export const DEMO_PAGE = "/";
export const OPERATOR_PAGE = "/betrieb";

export function administrationPage(centre: string): string {
  return `/${centre}/verwaltung`;
}

export function workshopPage(centre: string): string {
  return `/${centre}/alarmplan`;
}

export function portalPage(centre: string): string {
  return `/${centre}/portal`;
}

export function stationPage(centre: string): string {
  return `/${centre}/wache`;
}

export function currentPage(): string {
  return location.pathname.replace(/\/$/, "");
}

/** Null on the pages that belong to no centre. */
export function centrePage(): "work" | "administration" | "workshop" | "portal" | "station" | null {
  if (["/", OWN_ACCOUNT_PAGE, OPERATOR_PAGE].includes(`/${centreId()}`)) return null;
  if (currentPage() === workshopPage(centreId())) return "workshop";
  if (currentPage() === portalPage(centreId())) return "portal";
  if (currentPage() === stationPage(centreId())) return "station";
  return currentPage() === administrationPage(centreId()) ? "administration" : "work";
}
