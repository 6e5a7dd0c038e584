import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { PING_EVERY_MS, SILENCE_LIMIT_MS } from "../../schema/heartbeat.ts";
import { startHeartbeat } from "../../web/centre/heartbeat.ts";

let clockMs = 0;

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  vi.spyOn(performance, "now").mockImplementation(() => clockMs);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** The timer runs once, however long the browser has held it back. */
function tickAfter(ms) {
  clockMs += ms;
  vi.advanceTimersByTime(PING_EVERY_MS);
}

it("gives a silent socket up at the limit, once", () => {
  const giveUp = vi.fn();
  startHeartbeat(() => {}, giveUp);
  for (let ms = PING_EVERY_MS; ms < SILENCE_LIMIT_MS; ms += PING_EVERY_MS) tickAfter(PING_EVERY_MS);
  expect(giveUp).not.toHaveBeenCalled();
  tickAfter(PING_EVERY_MS);
  expect(giveUp).toHaveBeenCalledOnce();
  tickAfter(PING_EVERY_MS);
  expect(giveUp).toHaveBeenCalledOnce();
});

it("keeps a socket that answers while timers run only once a minute", () => {
  const [ping, giveUp] = [vi.fn(), vi.fn()];
  const heartbeat = startHeartbeat(ping, giveUp);
  for (let minute = 0; minute < 10; minute++) {
    tickAfter(60_000);
    heartbeat.answered();
  }
  expect(ping).toHaveBeenCalledTimes(10);
  expect(giveUp).not.toHaveBeenCalled();
});

it("keeps a socket whose answer waited while the tab was frozen", () => {
  const giveUp = vi.fn();
  const heartbeat = startHeartbeat(() => {}, giveUp);
  tickAfter(PING_EVERY_MS);
  tickAfter(600_000);
  heartbeat.answered();
  tickAfter(PING_EVERY_MS);
  expect(giveUp).not.toHaveBeenCalled();
});

it("gives a socket up whose answers keep coming, but ever later", () => {
  const giveUp = vi.fn();
  const heartbeat = startHeartbeat(() => {}, giveUp);
  tickAfter(PING_EVERY_MS);
  tickAfter(PING_EVERY_MS);
  expect(heartbeat.answered()).toBe(PING_EVERY_MS);
  tickAfter(PING_EVERY_MS);
  expect(giveUp).not.toHaveBeenCalled();
  tickAfter(PING_EVERY_MS);
  expect(giveUp).toHaveBeenCalledOnce();
});
