import { batch, computed, effect, signal } from "@preact/signals";
import type { ConsoleMessage } from "../../schema/console-protocol.ts";
import { CLOSE_ACCESS_ENDED, PING, PONG } from "../../schema/heartbeat.ts";
import { noteSessionEnded, session } from "./access.ts";
import { apiPath, read } from "./api.ts";
import { centreTime, setClock } from "./clock.ts";
import { startHeartbeat } from "./heartbeat.ts";
import { applyMessage } from "./records.ts";

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 3000;

type Link = { state: "connecting" | "live" } | { state: "down"; lastHeardAt: number };

export const link = signal<Link>({ state: "connecting" });
export const isLive = computed(() => link.value.state === "live");

let resumeFrom = "";
let lastHeardAt = Date.now();
let retryMs = FIRST_RETRY_MS;
let hangUp: (() => void) | undefined;

function receive(message: ConsoleMessage): void {
  // Should applying fail halfway, the next connection starts from a snapshot.
  resumeFrom = "";
  batch(() => {
    setClock(message.now);
    applyMessage(message);
    if (!isLive.peek()) link.value = { state: "live" };
  });
  resumeFrom = `?${new URLSearchParams({ after: String(message.seq), hash: message.hash })}`;
  retryMs = FIRST_RETRY_MS;
}

function reconnect(): void {
  hangUp?.();
  if (link.peek().state !== "down") link.value = { state: "down", lastHeardAt };
  // A browser hides why an upgrade was refused. This request finds out whether the session has ended.
  void read("/session");
  const timer = setTimeout(connect, retryMs);
  hangUp = (): void => clearTimeout(timer);
  retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
}

function connect(): void {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}${apiPath("/socket")}${resumeFrom}`);
  const heartbeat = startHeartbeat(() => {
    if (socket.readyState === WebSocket.OPEN) socket.send(PING);
  }, reconnect);
  socket.onmessage = ({ data }: MessageEvent<string>): void => {
    heartbeat.heard();
    try {
      if (data !== PONG) receive(JSON.parse(data));
      lastHeardAt = centreTime();
    } catch (error) {
      reportError(error);
      reconnect();
    }
  };
  socket.onclose = ({ code }): void => (code === CLOSE_ACCESS_ENDED ? noteSessionEnded() : reconnect());
  hangUp = (): void => {
    heartbeat.stop();
    socket.onmessage = null;
    socket.onclose = null;
    socket.close();
  };
}

export function keepLink(): void {
  effect(() => {
    if (session.value) connect();
    return (): void => hangUp?.();
  });
}
