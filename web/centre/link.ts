import { batch, computed, effect, signal } from "@preact/signals";
import { READ, READ_EVERY_CHARACTERS } from "../../schema/backlog.ts";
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

/** What a screen follows: a socket, and what to do with its messages. */
interface Feed<Message extends { now: string }> {
  path(): string;
  apply(message: Message): void;
}

let resumeFrom = "";
let lastHeardAt = Date.now();
let retryMs = FIRST_RETRY_MS;
let hangUp: (() => void) | undefined;

const CONSOLE_FEED: Feed<ConsoleMessage> = {
  path: () => `/socket${resumeFrom}`,
  apply(message: ConsoleMessage): void {
    // Should applying fail halfway, the next connection starts from a snapshot.
    resumeFrom = "";
    applyMessage(message);
    resumeFrom = `?${new URLSearchParams({ after: String(message.seq), hash: message.hash })}`;
  },
};

function receive<Message extends { now: string }>(feed: Feed<Message>, message: Message): void {
  batch(() => {
    setClock(message.now);
    feed.apply(message);
    if (!isLive.peek()) link.value = { state: "live" };
  });
  retryMs = FIRST_RETRY_MS;
}

function reconnect<Message extends { now: string }>(feed: Feed<Message>): void {
  hangUp?.();
  if (link.peek().state !== "down") link.value = { state: "down", lastHeardAt };
  // A browser hides why an upgrade was refused. This request finds out whether the session has ended.
  void read("/session");
  const timer = setTimeout(() => connect(feed), retryMs);
  hangUp = (): void => clearTimeout(timer);
  retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
}

function connect<Message extends { now: string }>(feed: Feed<Message>): void {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}${apiPath(feed.path())}`);
  const heartbeat = startHeartbeat(
    () => {
      if (socket.readyState === WebSocket.OPEN) socket.send(PING);
    },
    () => reconnect(feed),
  );
  let unconfirmed = 0;
  socket.onopen = (): void => {
    heartbeat.opened();
    socket.send(READ);
  };
  socket.onmessage = ({ data }: MessageEvent<string>): void => {
    if (data === PONG) {
      lastHeardAt = Math.max(lastHeardAt, centreTime() - heartbeat.answered());
      return;
    }
    try {
      receive(feed, JSON.parse(data));
      lastHeardAt = centreTime();
      unconfirmed += data.length;
      for (; unconfirmed >= READ_EVERY_CHARACTERS; unconfirmed -= READ_EVERY_CHARACTERS) socket.send(READ);
    } catch (error) {
      reportError(error);
      reconnect(feed);
    }
  };
  socket.onclose = ({ code }): void => (code === CLOSE_ACCESS_ENDED ? noteSessionEnded() : reconnect(feed));
  hangUp = (): void => {
    heartbeat.stop();
    socket.onmessage = null;
    socket.onclose = null;
    socket.close();
  };
}

/** Follows the feed, through any outage, until the result is called. */
export function follow<Message extends { now: string }>(feed: Feed<Message>): () => void {
  connect(feed);
  return (): void => hangUp?.();
}

export function keepLink(): void {
  effect(() => (session.value ? follow(CONSOLE_FEED) : undefined));
}
