import {
  BackupBegun,
  BackupCursor,
  BackupHeader,
  BackupStep,
  CentreRestored,
  MAX_PART_BYTES,
  PartRestored,
  RestorePart,
  RestoreRun,
} from "../../schema/backup.ts";
import { CentreId } from "../../schema/commands.ts";
import { type ServiceRoute, serviceRoute } from "../access/service-route.ts";
import { DEPLOYMENT } from "../centre/access/audit.ts";
import { logFailure } from "../centre/platform/log.ts";
import { retried } from "../centre/platform/retry.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { recordForOperators } from "../operator/audit.ts";
import { beginBackup, continueBackup } from "./backing-up.ts";
import { beginRestore, endRestore, restorePart } from "./restoring.ts";

const step = { method: "post", roles: "deployment" } as const;

function refuseAsInterrupted(error: unknown, centre: string): never {
  if (error instanceof Refusal) throw error;
  logFailure("backup-step-failed", error, CentreId.safeParse(centre).data);
  throw new Refusal("unavailable", "Der Speicher des Dienstes ist gestört. Bitte den Befehl wiederholen.");
}

/** The client asks for one small step after another, so no request comes near a limit of the platform. Each can be tried again. */
const routes: ServiceRoute[] = [
  serviceRoute(
    { ...step, path: "/operator/centres/{id}/backup", summary: "Begins a backup of a centre", reply: BackupBegun },
    async ({ env, database }, { id }) => {
      const begun = await retried(() => beginBackup(env, id));
      await recordForOperators(database, DEPLOYMENT, "backup-begun", { name: id });
      return begun;
    },
  ),
  serviceRoute(
    {
      ...step,
      path: "/operator/centres/{id}/backup/parts",
      summary: "The backup's next parts, and where it goes on",
      body: BackupCursor,
      reply: BackupStep,
    },
    ({ env }, { id, body }) => retried(() => continueBackup(env, id, body)),
  ),
  serviceRoute(
    {
      ...step,
      path: "/operator/centres/{id}/restore",
      summary: "Begins to restore a centre that this deployment lacks",
      body: BackupHeader,
      reply: RestoreRun,
    },
    async ({ env, database }, { id, body }) => {
      const run = await retried(() => beginRestore(env, id, body));
      await recordForOperators(database, DEPLOYMENT, "restore-begun", { name: id });
      return { run };
    },
  ),
  serviceRoute(
    {
      ...step,
      path: "/operator/centres/{id}/restore/parts",
      summary: "Writes one part of a backup",
      body: RestorePart,
      maxBodyBytes: MAX_PART_BYTES,
      reply: PartRestored,
    },
    ({ env }, { id, body }) => {
      let tries = 0;
      return retried(() => restorePart(env, id, body.run, body.part, tries++ > 0));
    },
  ),
  serviceRoute(
    {
      ...step,
      path: "/operator/centres/{id}/restore/end",
      summary: "Opens the restored centre",
      body: RestoreRun,
      reply: CentreRestored,
    },
    async ({ env }, { id, body }) => ({ planVersion: await retried(() => endRestore(env, id, body.run)) }),
  ),
];

export const backupRoutes = routes.map(
  (route): ServiceRoute => ({
    ...route,
    respond: (visit, id) => route.respond(visit, id).catch((error) => refuseAsInterrupted(error, id)),
  }),
);
