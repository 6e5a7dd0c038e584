import type { Id, Instant } from "../../../schema/basics.ts";
import type { ConsoleMessage } from "../../../schema/console-protocol.ts";
import { CLOSE_ACCESS_ENDED } from "../../../schema/heartbeat.ts";
import { patchBetween } from "../../../schema/incident-patch.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { liveRecords } from "../../dispatch/tasks/reconcile.ts";
import type { Credential } from "../access/credentials.ts";
import type { Head } from "../journal-chain.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { linesOf } from "../storage/journal.ts";
import { sendToScreen } from "./backlog.ts";
import { acceptKezScreen } from "./kez-screens.ts";
import { acceptSocket, close, isOpen, send } from "./socket.ts";

const TAG = "console";
const MAX_CONSOLES = 500;
/** For a longer gap, a snapshot is cheaper. */
const MAX_RESUMED_ENTRIES = 2000;
const SNAPSHOT_ENTRIES = 300;

interface Attachment {
  expiresAt: Instant | null;
}

/** The hash shows whether the client saw this very journal, which after a restore it may not have. */
function missedSince(ledger: Ledger, seen: Partial<Head>): ConsoleMessage | undefined {
  const { head, journal, records } = ledger;
  if (!seen.seq || head.seq - seen.seq > MAX_RESUMED_ENTRIES) return undefined;
  const [last, ...missed] = journal.entries(seen.seq - 1, head.seq);
  if (!last || last.hash !== seen.hash) return undefined;
  const changed = records.liveSince(seen.seq);
  const incidents = [...records.retiredSince(seen.seq), ...changed.incidents];
  return { type: "update", ...head, now: new Date().toISOString(), ...changed, incidents, lines: linesOf(missed) };
}

function snapshot({ head, journal, state }: Ledger): ConsoleMessage {
  const lines = linesOf(journal.entries(head.seq - SNAPSHOT_ENTRIES, head.seq));
  return { type: "snapshot", ...head, now: new Date().toISOString(), ...liveRecords(state), lines };
}

function updateFor({ head, at, changes, before, entries }: Commit): ConsoleMessage {
  const known = new Map(before.filter(({ state }) => state === "open").map((incident) => [incident.id, incident]));
  const incidents = changes.incidents.filter(({ id }) => !known.has(id));
  const patches = changes.incidents.flatMap((after) => {
    const was = known.get(after.id);
    return was ? [patchBetween(was, after)] : [];
  });
  return { type: "update", ...head, now: at, ...changes, incidents, patches, lines: linesOf(entries) };
}

/** The screens that follow the centre. */
export class Consoles {
  readonly #ctx: DurableObjectState;

  constructor(ctx: DurableObjectState) {
    this.#ctx = ctx;
  }

  accept(request: Request, caller: Credential, ledger: Ledger, seen: Partial<Head>): Response {
    if (this.#open().length >= MAX_CONSOLES) {
      throw new Refusal("too-many", `Es sind bereits ${MAX_CONSOLES} Bildschirme verbunden.`);
    }
    const attachment: Attachment = { expiresAt: caller.expiresAt };
    const { socket, response } = acceptSocket(this.#ctx, request, [TAG, caller.hash], attachment);
    send(socket, JSON.stringify(missedSince(ledger, seen) ?? snapshot(ledger)));
    return response;
  }

  acceptKez(request: Request, caller: Credential, ledger: Ledger, district: Id): Response {
    return acceptKezScreen(this.#ctx, request, caller, ledger, district);
  }

  broadcast(commit: Commit): void {
    const message = JSON.stringify(updateFor(commit));
    for (const socket of this.#ctx.getWebSockets(TAG)) sendToScreen(socket, message);
  }

  tellOfNeighbours({ head }: Ledger): void {
    const now = new Date().toISOString();
    const message: ConsoleMessage = {
      type: "update",
      ...head,
      now,
      units: [],
      incidents: [],
      lines: [],
      neighboursChanged: true,
    };
    for (const socket of this.#ctx.getWebSockets(TAG)) sendToScreen(socket, JSON.stringify(message));
  }

  /** Closes the sockets whose session has run out, and returns when the next one will. */
  closeExpired(now: Instant): Instant | null {
    let next: Instant | null = null;
    for (const socket of this.#open()) {
      const { expiresAt }: Attachment = socket.deserializeAttachment();
      if (expiresAt === null) continue;
      if (expiresAt <= now) close(socket, CLOSE_ACCESS_ENDED, "Anmeldung abgelaufen");
      else if (next === null || expiresAt < next) next = expiresAt;
    }
    return next;
  }

  #open(): WebSocket[] {
    return this.#ctx.getWebSockets(TAG).filter(isOpen);
  }
}
