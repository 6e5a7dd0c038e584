import { Refusal } from "../../dispatch/refusal.ts";

/** Accepts a socket that may hibernate. `attachment` is all that is known of it after waking. */
export function acceptSocket(
  ctx: DurableObjectState,
  request: Request,
  tags: string[],
  attachment: object,
): { socket: WebSocket; response: Response } {
  if (request.headers.get("Upgrade")?.toLowerCase() !== "websocket") {
    throw new Refusal("upgrade-required", "Diese Adresse spricht nur WebSocket.");
  }
  const { 0: client, 1: socket } = new WebSocketPair();
  ctx.acceptWebSocket(socket, tags);
  socket.serializeAttachment(attachment);
  return { socket, response: new Response(null, { status: 101, webSocket: client }) };
}

export function isOpen(socket: WebSocket): boolean {
  return socket.readyState === WebSocket.OPEN;
}

/** One broken socket must not keep a message from the others. Its client resumes from where it was. */
export function send(socket: WebSocket, message: string): void {
  try {
    socket.send(message);
  } catch {
    close(socket, 1011, "Senden fehlgeschlagen");
  }
}

export function close(socket: WebSocket, code: number, reason: string): void {
  try {
    socket.close(code, reason);
  } catch {
    // It is closed already.
  }
}
