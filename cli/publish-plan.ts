import { CentreId } from "../schema/commands.ts";
import { PlanVersion } from "../schema/replies.ts";
import { Failure } from "./failure.ts";
import { loadPlan } from "./plan-files.ts";
import { postTo, tokenFrom } from "./service.ts";

export interface PublishOptions {
  url: string;
  centre: string;
}

export async function publishPlanAt(path: string, { url, centre }: PublishOptions): Promise<void> {
  const token = tokenFrom("LEITFEUER_TOKEN");
  if (!CentreId.safeParse(centre).success) throw new Failure(`„${centre}“ ist keine Kennung einer Leitstelle.`);
  const { plan, warnings } = await loadPlan(path);
  for (const warning of warnings) console.log(warning);
  const reply = await postTo({ url, token }, `/centres/${centre}/plans`, plan, PlanVersion);
  if (!("code" in reply)) {
    console.log(`${plan.name}: gilt in der Leitstelle „${centre}“ als Fassung ${reply.version}.`);
    return;
  }
  const advice = " LEITFEUER_TOKEN braucht einen Schlüssel der Rolle „Verwaltung der Leitstelle“.";
  throw new Failure(reply.detail + (["unauthenticated", "forbidden"].includes(reply.code) ? advice : ""));
}
