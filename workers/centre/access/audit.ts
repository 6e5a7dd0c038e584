import { desc, lt } from "drizzle-orm";
import { AUDIT_PAGE_SIZE, type AuditAction, type AuditEntry } from "../../../schema/accounts.ts";
import { accessAudit } from "../../../schema/tables/centre.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";
import type { Database } from "../storage/database.ts";
import { type Granted, grantOf, namedGrant } from "./grant.ts";

/** Stored as the actor for whoever holds the deployment's own token. No person or token can have an empty name. */
export const DEPLOYMENT = "";

export function withActor<Row extends { actor: string }>(row: Row): Omit<Row, "actor"> & Pick<AuditEntry, "actor"> {
  return { ...row, actor: row.actor === DEPLOYMENT ? null : row.actor };
}

export type Subject = Partial<Granted> & { name: string; email?: string };

export function subjectName({ name, email }: Subject): string {
  return email ? `${name} (${email})` : name;
}

/** Every change of access to the centre. Rows are only ever added. */
export class Audit {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  record(actor: string, action: AuditAction, subject: Subject): void {
    const grant = subject.role && grantOf({ ...subject, role: subject.role });
    const row = { at: new Date().toISOString(), actor, action, subject: subjectName(subject), ...grant };
    this.#database.insert(accessAudit).values(row).run();
  }

  page(before: number | undefined, index: PlanIndex | undefined): AuditEntry[] {
    return this.#database
      .select()
      .from(accessAudit)
      .where(before ? lt(accessAudit.seq, before) : undefined)
      .orderBy(desc(accessAudit.seq))
      .limit(AUDIT_PAGE_SIZE)
      .all()
      .map(({ role, area, station, ...entry }) => ({
        ...withActor(entry),
        ...(role && namedGrant({ role, area, station }, index)),
      }));
  }
}
