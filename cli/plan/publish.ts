import { PublishedFiles } from "../../schema/workshop.ts";
import { CentreClient, type CentreOptions, withQuery } from "../client/centre.ts";
import { filesAt, loadPlan } from "./files.ts";

export type PublishOptions = CentreOptions & { note?: string; at?: string };

export async function publishPlanAt(path: string, { note, at, ...options }: PublishOptions): Promise<void> {
  const client = new CentreClient(options);
  const { plan, warnings } = await loadPlan(path);
  for (const warning of warnings) console.log(warning);
  const { published, scheduled } = await client.upload(
    withQuery("/plans/files", { note, at }),
    PublishedFiles,
    await filesAt(path),
  );
  const time =
    scheduled &&
    new Date(scheduled.at).toLocaleString("de-DE", {
      timeZone: plan.timeZone,
      dateStyle: "medium",
      timeStyle: "short",
    });
  const when = published ? `als Fassung ${published.version}` : `ab ${time} Uhr`;
  console.log(`${plan.name}: gilt in der Leitstelle „${options.centre}“ ${when}.`);
}
