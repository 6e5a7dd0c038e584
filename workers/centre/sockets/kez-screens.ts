import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { CLOSE_ACCESS_ENDED, SILENCE_LIMIT_MS } from "../../../schema/heartbeat.ts";
import type { StormMessage } from "../../../schema/storm.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { boardChange, boardOf } from "../../dispatch/storm/board.ts";
import { stormIn } from "../../dispatch/storm/district.ts";
import { noteAttendance } from "../../dispatch/storm/switch.ts";
import { addSeconds, earliest } from "../../dispatch/time.ts";
import type { Credential } from "../access/credentials.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { SYSTEM } from "../storage/journal.ts";
import { sendToScreen } from "./backlog.ts";
import { acceptSocket, close, isOpen, send } from "./socket.ts";

const TAG = "kez";
const MAX_SCREENS_PER_DISTRICT = 50;
const LOOK_EVERY_SECONDS = 30;
/** A browser lets a tab in the background ping only once a minute. */
const UNATTENDED_AFTER_MS = 60_000 + SILENCE_LIMIT_MS;
const RENEWS_BOARD: readonly CentreEvent["type"][] = ["StormBegan", "StormEnded", "PlanActivated"];

interface Attachment {
  district: Id;
  /** A dispatcher who looks on does not man the KEZ. */
  isKez: boolean;
  connectedMs: number;
  expiresAt: Instant | null;
}

function screensOf(ctx: DurableObjectState): (Attachment & { socket: WebSocket })[] {
  return ctx
    .getWebSockets(TAG)
    .filter(isOpen)
    .map((socket) => ({ ...socket.deserializeAttachment(), socket }));
}

function snapshot(ledger: Ledger, district: Id): StormMessage {
  const context = ledger.context();
  const board = boardOf(context, district);
  return { type: "snapshot", seq: ledger.head.seq, now: context.now, ...board, goneIncidents: [], goneUnits: [] };
}

function messageFor(ledger: Ledger, district: Id, commit: Commit): StormMessage | undefined {
  const { head, at, changes, before, entries } = commit;
  const isOurs = (event: CentreEvent): boolean => "district" in event && event.district === district;
  if (entries.some(({ event }) => RENEWS_BOARD.includes(event.type) && (isOurs(event) || !("district" in event)))) {
    return snapshot(ledger, district);
  }
  const storm = stormIn(ledger.state, district);
  if (!storm) return undefined;
  const change = boardChange(ledger.context(), district, changes, before);
  const isNews =
    [change.incidents, change.units, change.goneIncidents].some(({ length }) => length > 0) ||
    entries.some(({ event, incident }) => isOurs(event) || incident === storm.incident);
  return isNews ? { type: "update", seq: head.seq, now: at, ...change } : undefined;
}

export function acceptKezScreen(
  ctx: DurableObjectState,
  request: Request,
  { hash, role, expiresAt }: Credential,
  ledger: Ledger,
  district: Id,
): Response {
  if (screensOf(ctx).filter((screen) => screen.district === district).length >= MAX_SCREENS_PER_DISTRICT) {
    throw new Refusal("too-many", `Mit dieser KEZ sind bereits ${MAX_SCREENS_PER_DISTRICT} Bildschirme verbunden.`);
  }
  const attachment: Attachment = { district, isKez: role === "kez", connectedMs: Date.now(), expiresAt };
  const { socket, response } = acceptSocket(ctx, request, [TAG, hash], attachment);
  send(socket, JSON.stringify(snapshot(ledger, district)));
  return response;
}

export function tellKezScreens(ctx: DurableObjectState, ledger: Ledger, commit: Commit): void {
  for (const [district, screens] of Map.groupBy(screensOf(ctx), (screen) => screen.district)) {
    const message = messageFor(ledger, district, commit);
    if (!message) continue;
    const text = JSON.stringify(message);
    for (const { socket } of screens) sendToScreen(socket, text);
  }
}

/** Closes sockets that are silent or signed out, journals which KEZ is manned, and returns when to look again. */
export function watchKezScreens(ctx: DurableObjectState, ledger: Ledger): Instant | null {
  const now = new Date().toISOString();
  for (const { socket, expiresAt, connectedMs } of screensOf(ctx)) {
    const heardMs = ctx.getWebSocketAutoResponseTimestamp(socket)?.getTime() ?? connectedMs;
    if (expiresAt !== null && expiresAt <= now) close(socket, CLOSE_ACCESS_ENDED, "Anmeldung abgelaufen");
    else if (Date.now() - heardMs > UNATTENDED_AFTER_MS) close(socket, 1001, "Kein Lebenszeichen");
  }
  const screens = screensOf(ctx);
  const attended = new Set(screens.filter(({ isKez }) => isKez).map(({ district }) => district));
  const { storms = [] } = ledger.state.centre;
  const changes = storms.length > 0 ? noteAttendance(ledger.context(), attended) : [];
  if (changes.length > 0) ledger.commit(SYSTEM, [(): CentreEvent[] => changes]);
  const isWatched = storms.some(({ district }) => attended.has(district));
  return earliest([isWatched ? addSeconds(now, LOOK_EVERY_SECONDS) : null, ...screens.map((each) => each.expiresAt)]);
}
