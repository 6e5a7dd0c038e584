import { randomUUID } from "node:crypto";
import { afterEach, expect, it, vi } from "vitest";
import { BrokerFault } from "../../../workers/ucri/broker.ts";
import { Outbox } from "../../../workers/ucri/outbox.ts";
import { Polling } from "../../../workers/ucri/polling.ts";
import { Problems } from "../../../workers/ucri/problems.ts";
import { Sending } from "../../../workers/ucri/sending.ts";
import { Traces } from "../../../workers/ucri/traces.ts";
import { envelopeOf } from "./partner.ts";

// What takes too long to wait for on workerd, or needs a centre that fails.

const [OWN, EAST] = ["1.2.3.1", "1.2.3.2"];

function linkWith(more = {}) {
  const map = new Map();
  const kv = {
    get: (key) => map.get(key),
    put: (key, value) => map.set(key, value),
    delete: (key) => map.delete(key),
    list: ({ prefix }) => [...map].filter(([key]) => key.startsWith(prefix)),
  };
  const traces = new Traces(kv);
  const settings = { oid: OWN, deliverWithinSeconds: 120 };
  const stopped = new AbortController().signal;
  return { settings, stopped, traces, outbox: new Outbox(kv, traces), problems: new Problems(kv), ...more };
}

const offer = (more = {}) => ({
  type: "offer",
  sharedId: "7d444840-9dc0-41d1-b245-5ffdce74fad2",
  call: { keywordName: "B 1", label: "Adorf" },
  offeredAt: new Date().toISOString(),
  withdrawn: false,
  ...more,
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

it("queues a message once, and no offer that comes after its withdrawal", () => {
  const { outbox } = linkWith();
  const other = offer({ sharedId: randomUUID() });
  for (const message of [offer({ withdrawn: true }), offer(), other, other]) outbox.take(EAST, message);
  expect(outbox.all().map(({ message }) => message)).toEqual([other]);
});

it("bounces what the broker never confirms, until the centre has heard it", async () => {
  vi.useFakeTimers();
  vi.spyOn(console, "error").mockReturnValue();
  const bounce = vi.fn().mockRejectedValueOnce(new Error("Reset")).mockResolvedValue({ refused: false });
  const link = linkWith({ centre: { bounce } });
  link.outbox.take(EAST, offer());
  link.outbox.markSent(link.outbox.all()[0]);
  const sending = new Sending(link);
  const statesAfter = async (seconds) => {
    await vi.advanceTimersByTimeAsync(seconds * 1000);
    sending.proceed();
    await vi.advanceTimersByTimeAsync(0);
    return link.outbox.all().map(({ state }) => state);
  };
  expect([await statesAfter(149), await statesAfter(1), await statesAfter(5)]).toEqual([
    ["unconfirmed"],
    ["failed"],
    [],
  ]);
  expect(bounce.mock.lastCall[2]).toContain("nicht bestätigt");
  expect(link.problems.read().problemCount).toBe(1);
});

it("rejects an incident on which the centre fails eight times, and only then commits it", async () => {
  vi.stubGlobal("scheduler", { wait: async () => undefined });
  vi.spyOn(console, "error").mockReturnValue();
  const content = {
    sharedIncidentId: randomUUID(),
    sentByDispatcherAt: "2026-03-14T10:42:00Z",
    missionLocation: { coordinate: { lat: 49, lon: 12 } },
  };
  const stop = new AbortController();
  const receive = vi.fn().mockRejectedValue(new Error("Broken"));
  const broker = {
    receive: async () => [{ ...envelopeOf(EAST, OWN, "incident", content), sequenceId: 1 }],
    cachedParticipant: () => ({ transmitsUnsignedMessages: true }),
    commit: async () => stop.abort(),
  };
  const warnings = [];
  const warn = async (cause) => void warnings.push(cause);
  const link = linkWith({ broker, centre: { receive, warn }, stopped: stop.signal });
  await new Polling(link, () => undefined).run();
  expect(receive).toHaveBeenCalledTimes(8);
  expect(link.outbox.all()).toMatchObject([{ to: EAST, message: { accepted: false } }]);
  expect(link.problems.read().problems).toMatchObject([{ cause: expect.stringContaining("nicht verarbeiten") }]);
  expect(warnings).toEqual(["ucri-turned-away"]);
});

it("keeps the last 100 problems, and counts all", () => {
  const { problems } = linkWith();
  for (let count = 1; count <= 101; count++) problems.add(`${count}`, { cause: `${count}`, excerpt: "x".repeat(3000) });
  const { problems: list, problemCount } = problems.read();
  expect([problemCount, list.length, list[0].cause, list[0].excerpt.length]).toEqual([101, 100, "101", 2000]);
});

it("warns the centre once when the broker stays away", async () => {
  vi.stubGlobal("scheduler", { wait: async () => undefined });
  const [stop, warnings] = [new AbortController(), []];
  let polls = 0;
  const receive = async () => {
    if (++polls > 20) stop.abort();
    throw new BrokerFault("Keine Antwort.");
  };
  const warn = async (cause) => void warnings.push(cause);
  await new Polling(linkWith({ broker: { receive }, centre: { warn }, stopped: stop.signal }), () => undefined).run();
  expect(warnings).toEqual(["ucri-away"]);
});
