import { PING_EVERY_MS, SILENCE_LIMIT_MS } from "../../schema/heartbeat.ts";

interface Heartbeat {
  heard(): void;
  stop(): void;
}

/**
 * Silence counts from the first unanswered ping, never from the last word heard: a background tab's timers may run
 * only once a minute. Two pings must go unanswered, since a waking tab may run its timer before a waiting answer.
 */
export function startHeartbeat(ping: () => void, giveUp: () => void): Heartbeat {
  let unanswered = 0;
  let firstAskedAt = 0;
  const timer = setInterval(() => {
    if (unanswered >= 2 && performance.now() - firstAskedAt >= SILENCE_LIMIT_MS - PING_EVERY_MS) {
      clearInterval(timer);
      giveUp();
      return;
    }
    if (unanswered === 0) firstAskedAt = performance.now();
    unanswered += 1;
    ping();
  }, PING_EVERY_MS);
  return {
    heard(): void {
      unanswered = 0;
    },
    stop(): void {
      clearInterval(timer);
    },
  };
}
