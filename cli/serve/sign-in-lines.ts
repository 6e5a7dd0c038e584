import type { DemoRole } from "../../schema/demo.ts";
import { planOf, signInLink } from "../demo/centres.ts";
import { ADMIN_OFFICE, officesOf } from "../demo/offices.ts";
import type { Tokens } from "../demo/tokens.ts";

const PRINTED_ROLES: DemoRole[] = ["admin", "commander", "screen", "inspector"];

/** A dispatcher's link and an admin's. For the first centre, one for each side of the largest brigade's work too. */
export async function signInLines(url: string, centre: string, tokens: Tokens, isFirst: boolean): Promise<string[]> {
  const heading = `Anmelden (${centre}): ${await signInLink(url, centre, tokens)}`;
  const plan = isFirst ? await planOf(url, centre, tokens).catch(() => undefined) : undefined;
  const offices = plan ? officesOf(plan).filter(({ role }) => PRINTED_ROLES.includes(role)) : [ADMIN_OFFICE];
  const lines = offices.map(async (office) => `  ${office.name}: ${await signInLink(url, centre, tokens, office)}`);
  return [heading, ...(await Promise.all(lines))];
}
