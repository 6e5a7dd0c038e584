import type { Id, Instant } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { CLOSE_ACCESS_ENDED } from "../../../schema/heartbeat.ts";
import type { Station } from "../../../schema/plan.ts";
import { boardOf } from "../../dispatch/stations/board.ts";
import { earliest } from "../../dispatch/time.ts";
import type { Credential } from "../access/credentials.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { sendToScreen } from "./backlog.ts";
import { acceptSocket, close, isOpen, send } from "./socket.ts";

const TAG = "station";
/** A brigade's members may all look at their telephones at once. */
const MAX_SCREENS_PER_STATION = 100;
const CHANGES_NOTICES = /^(PlanActivated|Absence|Exercise|TestSchedule)/;

type Attachment = { station: Id; expiresAt: Instant | null };

function screensAt(ctx: DurableObjectState, station: Id): WebSocket[] {
  return ctx.getWebSockets(`${TAG} ${station}`).filter(isOpen);
}

function boardText(ledger: Ledger, station: Station): string {
  return JSON.stringify({ type: "board", ...boardOf(ledger.context(), station, ledger.addresses.postcodeOf) });
}

export function acceptStationScreen(
  ctx: DurableObjectState,
  request: Request,
  { hash, expiresAt }: Credential,
  ledger: Ledger,
  station: Station,
): Response {
  // The oldest is most likely one that vanished without a word. If not, it comes back.
  for (const surplus of screensAt(ctx, station.id).slice(0, 1 - MAX_SCREENS_PER_STATION))
    close(surplus, 1013, "Zu viele Bildschirme");
  const attachment: Attachment = { station: station.id, expiresAt };
  const { socket, response } = acceptSocket(ctx, request, [TAG, `${TAG} ${station.id}`, hash], attachment);
  send(socket, boardText(ledger, station));
  return response;
}

function changesNotices({ type }: CentreEvent): boolean {
  return CHANGES_NOTICES.test(type);
}

/** Asking the runtime for each station's sockets would slow every status, so the caller keeps this. It may hold too many. */
export function watchedStations(ctx: DurableObjectState): Set<Id> {
  return new Set(ctx.getWebSockets(TAG).map((socket) => (socket.deserializeAttachment() as Attachment).station));
}

export function tellStationScreens(
  ctx: DurableObjectState,
  watched: Set<Id>,
  ledger: Ledger,
  { entries, changes, before }: Commit,
): void {
  if (watched.size === 0) return;
  const { index, state } = ledger.context();
  // A board shows the status of other brigades' units too, which can change without the incident.
  const served = changes.units.flatMap(({ incident }) => (incident && state.incident(incident)) || []);
  const concerned = entries.some(({ event }) => changesNotices(event))
    ? index.plan.stations.map(({ id }) => id)
    : [
        ...changes.units.flatMap(({ id }) => index.units.find(id)?.station ?? []),
        ...[...changes.incidents, ...before, ...served].flatMap(({ stations, assignments }) =>
          [...stations, ...assignments].map(({ station }) => station),
        ),
      ];
  for (const id of new Set(concerned.filter((station) => watched.has(station)))) {
    const screens = screensAt(ctx, id);
    const station = screens.length > 0 && index.stations.find(id);
    if (!station) continue;
    const text = boardText(ledger, station);
    for (const socket of screens) sendToScreen(socket, text);
  }
}

/** Closes those whose sign-in has run out, and returns when to look again. */
export function watchStationScreens(ctx: DurableObjectState): Instant | null {
  const now = new Date().toISOString();
  return earliest(
    ctx
      .getWebSockets(TAG)
      .filter(isOpen)
      .map((socket) => {
        const { expiresAt }: Attachment = socket.deserializeAttachment();
        if (expiresAt === null || expiresAt > now) return expiresAt;
        close(socket, CLOSE_ACCESS_ENDED, "Anmeldung abgelaufen");
        return null;
      }),
  );
}
