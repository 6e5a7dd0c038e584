import { PING_EVERY_MS, SILENCE_LIMIT_MS } from "../../schema/heartbeat.ts";

interface Heartbeat {
  /** Pings that fell due while the socket was connecting were never sent. */
  opened(): void;
  /** Returns how many milliseconds ago the answered ping was sent. */
  answered(): number;
  stop(): void;
}

/**
 * Only a pong counts, and only for its own ping. It waits behind all that the centre has sent before, so a late one
 * shows a screen that lags, however many messages still trickle in.
 *
 * The wait counts from the oldest unanswered ping, never from the last word heard: a background tab's timers may run
 * only once a minute. Two pings must go unanswered, since a waking tab may run its timer before a waiting answer.
 */
export function startHeartbeat(ping: () => void, giveUp: () => void): Heartbeat {
  let askedAt: number[] = [];
  const timer = setInterval(() => {
    const [oldest = 0] = askedAt;
    if (askedAt.length >= 2 && performance.now() - oldest >= SILENCE_LIMIT_MS - PING_EVERY_MS) {
      clearInterval(timer);
      giveUp();
      return;
    }
    askedAt.push(performance.now());
    ping();
  }, PING_EVERY_MS);
  return {
    opened(): void {
      askedAt = [];
    },
    answered: (): number => performance.now() - (askedAt.shift() ?? performance.now()),
    stop(): void {
      clearInterval(timer);
    },
  };
}
