// `node test/backup/make-fixture.ts` stores what this version writes, for later versions to open.
// The file of a version that has been released is never made again.

import { ok } from "node:assert";
import { once } from "node:events";
import { globSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { zipSync } from "fflate";
import { backUp } from "../../cli/backup/back-up.ts";
import { build, ROOT } from "../../cli/build.ts";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { freePort, isRadioUp, startService, until } from "../system/rig.ts";
import { accessTo, textIn } from "./deployment.ts";
import { FIXTURES, lastingFactsOf, startAgentIn } from "./fixture-parts.ts";
import { CALLER, ENGINE_FMS_ID, furnish, outsideWorld } from "./furnish.ts";

await using running = new AsyncDisposableStack();

async function startDevice() {
  const server = running.use(createServer((socket) => socket.resume()).listen(0, "127.0.0.1"));
  await once(server, "listening");
  return { port: `tcp://127.0.0.1:${server.address().port}`, connected: once(server, "connection") };
}

await build();
const service = await startService({ outboundService: outsideWorld().outside });
running.defer(service.stop);
const { folder } = service;
const centre = await furnish(service, "west");
const { api, facts, tokens } = centre;

const [receiver, encoder] = [await startDevice(), await startDevice()];
const health = `127.0.0.1:${await freePort()}`;
const ports = { receiver: receiver.port, encoder: encoder.port, listen: `127.0.0.1:${await freePort()}`, health };
const agent = await startAgentIn(join(folder, "agent"), centre, ports);
running.defer(agent.stop);
const [radio] = await receiver.connected;
await until(() => isRadioUp(centre), "the agent");
await until(
  async () => (await api.read(`/incidents/${facts.open}`)).jobs.every(({ state }) => state === "sent"),
  "the calls",
);
radio.write(fmsLine(ENGINE_FMS_ID, 3));
await until(async () => (await api.unit(facts.engine)).status === 3, "status 3");

const lasting = await lastingFactsOf(centre, facts);
const hashes = (await api.journal()).flatMap(({ seq, hash, event }) => (event ? [{ seq, hash }] : []));
writeFileSync(join(folder, "expected.json"), JSON.stringify({ id: centre.id, tokens, facts, lasting, hashes }));
writeFileSync(join(folder, "journal.ndjson"), await api.read("/journal"));
await backUp(accessTo(service), centre.id, join(folder, "backup.ndjson.gz"));
ok(textIn(join(folder, "backup.ndjson.gz")).includes(CALLER), "Later versions need a caller to erase");

// Status 4 stays in the spool.
await service.halt();
const unacknowledged = async () => (await (await fetch(`http://${health}/health`)).json()).unacknowledgedSignals;
const before = await unacknowledged();
radio.write(fmsLine(ENGINE_FMS_ID, 4));
await until(async () => (await unacknowledged()) > before, "the spool");
await agent.stop();

const files = globSync("**", { cwd: folder }).filter(
  (file) => statSync(join(folder, file)).isFile() && !file.endsWith("-shm"),
);
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const path = join(FIXTURES, `${version}.zip`);
mkdirSync(FIXTURES, { recursive: true });
writeFileSync(
  path,
  zipSync(Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file))])), { level: 9 }),
);
console.log(`${path}: ${files.length} files, ${statSync(path).size} bytes`);
