import { expect, it, vi } from "vitest";
import { CLOSE_TOO_SLOW, MAX_BACKLOG, MAX_UNCONFIRMED, READ, READ_EVERY_CHARACTERS } from "../../../schema/backlog.ts";
import { PING, PONG } from "../../../schema/heartbeat.ts";
import { sendToScreen } from "../../../workers/centre/sockets/backlog.ts";
import { until } from "../../system/rig.ts";
import { useCentre } from "./fixture.ts";
import { connect, watch } from "./sockets.ts";

const the = useCentre();
const LARGEST_MESSAGE = 2 ** 19;

async function screen({ confirms }) {
  const headers = { Authorization: `Bearer ${the.centre.tokens.observer}` };
  const client = { ...(await connect(`${the.centre.base}/socket`, headers, { pings: confirms })), characters: 0 };
  let confirmed = 0;
  client.socket.on("message", (data) => {
    if (String(data) !== PONG) client.characters += String(data).length;
    for (; confirms && client.characters - confirmed >= READ_EVERY_CHARACTERS; confirmed += READ_EVERY_CHARACTERS) {
      client.socket.send(READ);
    }
  });
  if (confirms) for (const word of [READ, PING]) client.socket.send(word);
  return client;
}

it("sends a screen that does not read only so much, serves the others meanwhile, and lets it resume", async () => {
  const { id } = await the.open();
  const call = () => the.api.post(`/incidents/${id}/calls`, { notes: "x".repeat(2000) });
  await Promise.all(Array.from({ length: 100 }, call));
  const [quick, stalled] = [await screen({ confirms: true }), await screen({ confirms: true })];
  const program = await screen({ confirms: false });
  stalled.socket.pause();

  // A reopened incident is sent whole.
  while (quick.characters < MAX_BACKLOG + 2 * LARGEST_MESSAGE) {
    await the.api.post(`/incidents/${id}/close`, { reason: "Probe" });
    await the.api.post(`/incidents/${id}/reopen`, { reason: "Probe" });
    const hasIt = ({ messages }) => messages.at(-1).lines.some(({ type }) => type === "IncidentReopened");
    await until(() => hasIt(quick) && hasIt(program), "those who read");
  }
  const { seq: last } = (await the.api.journal()).at(-1);
  await until(() => [quick, program].every(({ messages }) => messages.at(-1).seq === last), "the last entry");

  stalled.socket.resume();
  await until(() => stalled.socket.readyState !== WebSocket.OPEN, "the close frame");
  expect(await stalled.closed).toBe(CLOSE_TOO_SLOW);
  expect(stalled.characters).toBeLessThan(MAX_BACKLOG + LARGEST_MESSAGE);
  const { seq, hash } = stalled.messages.at(-1);
  const again = await watch(the.centre, `?after=${seq}&hash=${hash}`);
  const linesOf = (messages) => messages.slice(1).flatMap(({ lines }) => lines.map((line) => line.seq));
  await expect.poll(() => linesOf([...stalled.messages, ...again.messages])).toEqual(linesOf(quick.messages));
  for (const { socket } of [quick, program]) expect(socket.readyState).toBe(WebSocket.OPEN);
});

it("has a limit too for a program that never says what it has read", () => {
  const socket = { send: vi.fn(), close: vi.fn(), deserializeAttachment: () => ({}) };
  const message = "x".repeat(MAX_UNCONFIRMED / 32);
  for (let count = 0; count < 40; count++) sendToScreen(socket, message);
  expect(socket.send).toHaveBeenCalledTimes(33);
  expect(socket.close).toHaveBeenCalledWith(CLOSE_TOO_SLOW, expect.any(String));
});
