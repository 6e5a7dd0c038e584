import { eq, gt, lt } from "drizzle-orm";
import type { Instant } from "../../../schema/basics.ts";
import { invitations } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { addSeconds } from "../../dispatch/time.ts";
import { sha256 } from "../platform/digest.ts";
import type { Database } from "../storage/database.ts";
import { randomSecret } from "./secret.ts";

export type StoredInvitation = typeof invitations.$inferSelect;

export interface IssuedLink {
  secret: string;
  expiresAt: Instant;
}

const INVITATION_SECONDS = 7 * 24 * 3600;
const RECOVERY_SECONDS = 24 * 3600;
const MAX_OPEN = 1000;

export function newLink(isRecovery: boolean): IssuedLink {
  const seconds = isRecovery ? RECOVERY_SECONDS : INVITATION_SECONDS;
  return { secret: randomSecret(), expiresAt: addSeconds(new Date().toISOString(), seconds) };
}

/** The code of a centre's link begins with the centre and a dot. An operator's has neither. */
export function linkTo(
  page: string,
  request: Request,
  link: IssuedLink,
  centre?: string,
): { url: string; expiresAt: Instant } {
  const code = centre ? `${centre}.${link.secret}` : link.secret;
  return { url: new URL(`${page}#${code}`, request.url).href, expiresAt: link.expiresAt };
}

export function refuseInvalidLink(): never {
  throw new Refusal("invalid-link", "Dieser Link ist abgelaufen, wurde schon benutzt oder wurde zurückgezogen.");
}

/** The centre's one-time links. */
export class Invitations {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  open(): StoredInvitation[] {
    return this.#database.select().from(invitations).where(gt(invitations.expiresAt, new Date().toISOString())).all();
  }

  read(secret: string): StoredInvitation {
    const hash = sha256(secret);
    return this.open().find((each) => each.hash === hash) ?? refuseInvalidLink();
  }

  issue(invitation: Omit<typeof invitations.$inferInsert, "hash" | "expiresAt">): IssuedLink {
    this.#database.delete(invitations).where(lt(invitations.expiresAt, new Date().toISOString())).run();
    if (this.open().length >= MAX_OPEN) throw new Refusal("too-many", `Es sind bereits ${MAX_OPEN} Einladungen offen.`);
    const link = newLink(Boolean(invitation.member));
    const row = { ...invitation, hash: sha256(link.secret), expiresAt: link.expiresAt };
    this.#database.insert(invitations).values(row).run();
    return link;
  }

  discard(isMeant: (invitation: StoredInvitation) => boolean): void {
    for (const { hash } of this.open().filter(isMeant)) {
      this.#database.delete(invitations).where(eq(invitations.hash, hash)).run();
    }
  }
}
