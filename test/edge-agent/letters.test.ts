import { once } from "node:events";
import { createServer } from "node:net";
import { expect, it, onTestFinished } from "vitest";
import { Spool } from "../../edge-agent/spool.ts";
import { START_UP } from "./devices/tetra-pei-bench.ts";
import { radioRoom } from "./radio-room.ts";
import { job, letter } from "./test-centre.ts";

const OK = "\r\nOK\r\n";
const sent = (id, maybeTwice = false) => ({ kind: "job-sent", job: id, maybeTwice });
const failed = (id, words) => ({ kind: "job-failed", job: id, detail: expect.stringContaining(words) });
const isSend = (command) => /^AT\+CMGS=\d/.test(command);
const onSend = (answer) => (command) => (isSend(command) ? answer() : OK);

/** The radio room with a TETRA radio whose answers the test chooses. The agent writes one command at a time. */
async function tetraRoom() {
  const room = await radioRoom();
  const radio = { socket: null, commands: [], answer: (_command) => OK };
  const server = createServer((socket) => {
    radio.socket = socket;
    socket.on("error", () => socket.destroy());
    socket.on("data", (bytes) => {
      radio.commands.push(String(bytes));
      const answer = radio.answer(String(bytes));
      if (answer) socket.write(answer);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const port = `tcp://127.0.0.1:${server.address().port}`;
  room.config.devices.push({ protocol: "tetra-pei", port, answerSeconds: 1, keepAliveSeconds: 0.1 });
  const letters = () => radio.commands.filter((command) => isSend(command));
  return { ...room, radio, letters };
}

it("sets the radio up, keeps it alive, sends letters as statuses, and passes statuses on", async () => {
  const { centre, radio, letters, startLinked } = await tetraRoom();
  await startLinked();
  await expect.poll(() => radio.commands.slice(0, START_UP.length + 2)).toEqual([...START_UP, "AT\r", "AT\r"]);
  const abilities = ["tetra-statuses", "letters", "display-text"];
  expect(centre.devices[2]).toEqual({ name: "Digitalfunkgerät", abilities, connected: true });

  const five = "\r\n+CTSDSR: 13,7047441,0,1,0,16\r\n8007\r\n";
  radio.answer = onSend(() => `${five}\r\n+CMGS: 0\r\n${OK}\r\n+CMGS: 0,4,7\r\n`);
  centre.list([letter("a", "J", "7047441"), letter("b", "c", "12")]);
  await expect.poll(centre.results).toEqual([sent("a"), sent("b")]);
  expect(letters()).toEqual(["AT+CMGS=7047441,16\r\n80F7\x1a", "AT+CMGS=12,16\r\n80FB\x1a"]);
  const status = { kind: "tetra-status", issi: "7047441", status: 5 };
  expect(centre.journal.filter((signal) => signal.issi)).toEqual([status, status]);
});

it("does not keep a letter behind five-tone calls, nor a call behind a letter", async () => {
  const { centre, radio, config, letters, startLinked } = await tetraRoom();
  config.devices[1].callSeconds = 120;
  config.devices[2].answerSeconds = 60;
  radio.answer = onSend(() => null);
  await startLinked();
  centre.list([letter("slow", "J", "1"), job("a", "21001"), job("b", "21002"), letter("next", "E", "2")]);
  await expect.poll(() => [centre.results(), letters().length]).toEqual([[sent("a")], 1]);
  radio.answer = () => OK;
  radio.socket.write(OK);
  await expect.poll(centre.results).toEqual([sent("a"), sent("slow"), sent("next")]);
});

it.each([
  ["\r\n+CME ERROR: 30\r\n", "lehnt die Anweisung ab: kein Netz (Fehler 30)."],
  ["\r\n+CME ERROR: 77\r\n", "Fehler 77"],
  ["\r\nERROR\r\n", "Fehler ohne Nummer"],
  ["\r\n+CMGS: 0\r\n\r\nNOK\r\n", "antwortet nicht. Ob die Anweisung gesendet wurde, ist unklar."],
])("fails a letter that is answered by %j, and sends the next", async (answer, words) => {
  const { centre, radio, letters, startLinked } = await tetraRoom();
  radio.answer = onSend(() => (letters().length === 1 ? answer : OK));
  await startLinked();
  centre.list([letter("a", "J", "1"), letter("b", "J", "2")]);
  await expect.poll(centre.results).toEqual([failed("a", words), sent("b")]);
  expect(letters().length).toBe(2);
});

it("does not take a late OK for that of the next letter", async () => {
  const { centre, radio, letters, startLinked } = await tetraRoom();
  await startLinked();
  radio.answer = (command) => {
    if (isSend(command) && letters().length === 1) return null;
    if (command === "ATE0\r") radio.socket.write(OK);
    setTimeout(() => radio.socket.write(isSend(command) ? "\r\n+CME ERROR: 42\r\n" : OK), 10);
  };
  centre.list([letter("a", "J", "1"), letter("b", "J", "2")]);
  await expect.poll(centre.results).toEqual([failed("a", "unklar"), failed("b", "belegt")]);
});

it("fails a letter without an ISSI, or without a radio", async () => {
  const { centre, config, letters, startLinked } = await tetraRoom();
  const agent = await startLinked();
  centre.list([letter("a", "J", null)]);
  await expect.poll(centre.results).toEqual([failed("a", "keine ISSI")]);
  await agent.stop();
  config.devices.pop();
  centre.jobs = [letter("b", "J", "1")];
  await startLinked();
  await expect.poll(() => centre.results()[1]).toEqual(failed("b", "kein Funkgerät"));
  expect(letters()).toEqual([]);
});

it("counts as connected only while the radio answers, and sets it up again", async () => {
  const { centre, radio, startLinked } = await tetraRoom();
  radio.answer = () => null;
  await startLinked();
  expect(centre.connected()).toEqual([true, true, false]);
  for (const id of ["a", "b"]) {
    radio.commands.length = 0;
    radio.answer = () => OK;
    await expect.poll(centre.connected).toEqual([true, true, true]);
    expect(radio.commands.slice(0, START_UP.length)).toEqual(START_UP);
    radio.answer = () => null;
    await expect.poll(centre.connected).toEqual([true, true, false]);
    centre.list([letter(id, "J", "1", { validForMs: 50 })]);
    await expect.poll(() => centre.results().at(-1)).toEqual(failed(id, "„Digitalfunkgerät“ ist nicht verbunden"));
  }
});

it("is not connected while the radio refuses to hand over statuses, unless it does so already", async () => {
  const { centre, radio, events, startLinked } = await tetraRoom();
  const refuse = (code) => (command) => (/CTSP|CSCS/.test(command) ? `\r\n+CME ERROR: ${code}\r\n` : OK);
  radio.answer = refuse(4);
  await startLinked();
  await expect.poll(() => radio.commands.length).toBeGreaterThan(6);
  expect(events("device-missing")).toMatchObject([{ detail: expect.stringContaining("AT+CTSP=2,2,20 ab") }]);
  radio.answer = refuse(38);
  await expect.poll(centre.connected).toEqual([true, true, true]);
});

it("sends a letter again when the cable was cut under it", async () => {
  const { centre, radio, letters, startLinked } = await tetraRoom();
  radio.answer = onSend(() => (letters().length === 1 ? void radio.socket.destroy() : OK));
  await startLinked();
  centre.list([letter("a", "J", "1")]);
  await expect.poll(centre.results).toEqual([sent("a", true)]);
});

it("repeats a letter after a crash only while it is fresh", async () => {
  const { centre, config, letters, startLinked } = await tetraRoom();
  const spool = new Spool(config.dataDir);
  for (const id of ["stale", "fresh"]) spool.beginJob(id, "Digitalfunkgerät");
  spool.close();
  centre.jobs = [letter("stale", "E", "1", { validForMs: 0 }), letter("fresh", "J", "2")];
  await startLinked();
  await expect.poll(centre.results).toEqual([failed("stale", "unklar"), sent("fresh", true)]);
  expect(letters()).toEqual(["AT+CMGS=2,16\r\n80F7\x1a"]);
});
