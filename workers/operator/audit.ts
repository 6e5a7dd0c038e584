import { desc, lt } from "drizzle-orm";
import type { DrizzleD1Database } from "drizzle-orm/d1";
import { AUDIT_PAGE_SIZE, type AuditAction, type AuditEntry } from "../../schema/accounts.ts";
import { operatorAudit } from "../../schema/tables/accounts.ts";
import { type Subject, subjectName, withActor } from "../centre/access/audit.ts";

export async function recordForOperators(
  database: DrizzleD1Database,
  actor: string,
  action: AuditAction,
  subject: Subject,
): Promise<void> {
  await database
    .insert(operatorAudit)
    .values({ at: new Date().toISOString(), actor, action, subject: subjectName(subject) });
}

export async function operatorAuditPage(
  database: DrizzleD1Database,
  before: number | undefined,
): Promise<AuditEntry[]> {
  const rows = await database
    .select()
    .from(operatorAudit)
    .where(before ? lt(operatorAudit.seq, before) : undefined)
    .orderBy(desc(operatorAudit.seq))
    .limit(AUDIT_PAGE_SIZE);
  return rows.map(withActor);
}
