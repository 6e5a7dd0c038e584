import { expect, it, onTestFinished } from "vitest";
import { radioRoom, serialDevice } from "../radio-room.ts";
import { letter } from "../test-centre.ts";
import { OK, sds, status, text, transferIn } from "./tetra-pei-bench.ts";

it("sends texts over a pseudo-terminal, and passes their reports and a position on", async () => {
  const { centre, config, startLinked } = await radioRoom();
  const radio = await serialDevice();
  const commands = [];
  const answering = setInterval(() => {
    const command = radio.received;
    if (!command.endsWith(/CMGS=\d/.test(command) ? "\x1a" : "\r")) return;
    radio.received = "";
    commands.push(command);
    const { issi, reference } = transferIn(command) ?? {};
    radio.write(issi === "11" ? `\r\n+CMGS: 0\r\n${sds(issi, `821000${reference}`)}${OK}` : OK);
  }, 2);
  onTestFinished(() => clearInterval(answering));
  config.devices.push({ protocol: "tetra-pei", port: radio.port });
  await startLinked();

  centre.list([
    text("a", "B 3 Mühlweg\r\nATZ\x1a", { issi: "11" }),
    letter("b", "J", "11"),
    text("c", "Rückruf", { issi: "12", flash: true }),
  ]);
  await expect.poll(() => centre.results().length).toBe(4);
  const [first, second] = commands.map(transferIn).filter(Boolean);
  expect([first.words, second.words]).toEqual(["B 3 Mühlweg ATZ", "Rückruf"]);
  await radio.write(
    status("11", `7E${second.reference}`) +
      sds("12", `89104B${second.reference}`) +
      status("11", `7F${first.reference}`) +
      sds("11", "0A0083B41A23B25958881"),
  );
  await expect.poll(() => centre.journal.length).toBe(7);
  const of = (id) =>
    centre.results().flatMap(({ job, kind, outcome, detail }) => (job === id ? (detail ?? outcome ?? kind) : []));
  expect(["a", "b", "c"].map(of)).toEqual([
    ["job-sent", "received", "read"],
    ["job-sent"],
    ["job-sent", "Das Zielgerät ist nicht eingebucht."],
  ]);
  expect(centre.journal.find(({ kind }) => kind === "position")).toMatchObject({ issi: "11", ageSeconds: 5 });
});
