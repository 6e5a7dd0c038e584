import { CLOSE_TOO_SLOW, MAX_BACKLOG, MAX_UNCONFIRMED, READ_EVERY_CHARACTERS } from "../../../schema/backlog.ts";
import { close, send } from "./socket.ts";

// The runtime queues without limit for a client that does not read, and does not say how much. So the centre counts
// what it sends, and the client says what it has read. The counts may go with the object's memory, as the queues do.

interface Backlog {
  characters: number;
  limit: number;
}

const backlogs = new WeakMap<WebSocket, Backlog>();

function backlogOf(socket: WebSocket): Backlog {
  let backlog = backlogs.get(socket);
  if (!backlog) {
    backlog = { characters: 0, limit: socket.deserializeAttachment().confirms ? MAX_BACKLOG : MAX_UNCONFIRMED };
    backlogs.set(socket, backlog);
  }
  return backlog;
}

/** The close frame follows all that was sent, so a client that does read misses nothing, and resumes. */
export function sendToScreen(socket: WebSocket, message: string): void {
  const backlog = backlogOf(socket);
  if (backlog.characters > backlog.limit) {
    close(socket, CLOSE_TOO_SLOW, "Zu viel Unbestätigtes, bitte neu verbinden");
    return;
  }
  backlog.characters += message.length;
  send(socket, message);
}

export function noteRead(socket: WebSocket): void {
  const backlog = backlogOf(socket);
  backlog.characters = Math.max(0, backlog.characters - READ_EVERY_CHARACTERS);
  if (backlog.limit === MAX_BACKLOG) return;
  backlog.limit = MAX_BACKLOG;
  socket.serializeAttachment({ ...socket.deserializeAttachment(), confirms: true });
}
