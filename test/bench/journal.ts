import { once } from "node:events";
import { statSync } from "node:fs";
import { join } from "node:path";
import { restore } from "../../cli/backup/restore.ts";
import { MAX_SIGNALS_PER_MESSAGE } from "../../schema/agent-protocol.ts";
import { accessTo, centreAt } from "../backup/deployment.ts";
import { startService } from "../system/rig.ts";
import { connectAgent } from "../workers/centre/sockets.ts";
import { poster } from "./clients.ts";
import { reportRatio, takeTurns, timed } from "./figures.ts";
import { reportStatusesDuring } from "./meanwhile.ts";

const ENTRIES = 1_000_000;

/** By the agent's protocol, so that every entry is a real one. */
async function fillJournal(centre, count) {
  const radios = (await centre.api.read("/units")).units.flatMap(({ fmsId }) => fmsId ?? []);
  const agent = await connectAgent(centre);
  const signal = (n) => ({
    kind: "fms-status",
    fmsId: radios[n % radios.length],
    status: 1 + (Math.floor(n / radios.length) % 2),
  });
  for (let sent = 0; sent < count; ) {
    for (const end = Math.min(count, sent + 10 * MAX_SIGNALS_PER_MESSAGE); sent < end; sent += MAX_SIGNALS_PER_MESSAGE)
      agent.signal(sent + 1, ...Array.from({ length: MAX_SIGNALS_PER_MESSAGE }, (_, n) => signal(sent + n)));
    while (agent.last("ack")?.acknowledged !== sent) await once(agent.socket, "message");
  }
  agent.socket.close();
  await agent.closed;
}

async function startCentre(stack, entries) {
  const service = await startService();
  stack.defer(service.stop);
  const centre = await service.addCentre("cham");
  await fillJournal(centre, entries);
  await service.restart();
  const post = poster(centre.base, centre.tokens.dispatcher, stack);
  const key = (n) => post("/units/roding-40-1/status", { status: 1 + (n % 2) });
  if ((await key(0)).seq < entries) throw new Error("The journal lacks entries");
  const status = (n) => timed(() => key(n));
  const waking = async (n) => {
    // Only an object that is awake can be evicted.
    await key(n + 1);
    await service.miniflare().unsafeEvictDurableObject("leitfeuer", "Centre", { name: "cham" });
    return status(n);
  };
  return { service, centre, status, waking };
}

async function benchBackup({ service, centre }, stack) {
  const file = join(service.folder, "cham.ndjson.gz");
  const args = ["backup", file, "--url", service.url, "--centre", centre.id];
  await reportStatusesDuring("Its backup", centre, args, { OPERATOR_TOKEN: service.operatorToken });
  const empty = await startService();
  stack.defer(empty.stop);
  const took = await timed(() => restore(accessTo(empty), file));
  const lastFilled = async ({ api }) => (await api.read(`/journal?after=${ENTRIES}`)).split("\n")[1];
  const [original, restored] = [await lastFilled(centre), await lastFilled(centreAt(empty, centre))];
  if (!original || original !== restored) throw new Error("The restored journal differs");
  console.log(`Restoring the file of ${(statSync(file).size / 1e6).toFixed(0)} MB: ${(took / 1000).toFixed(0)} s`);
}

export async function benchJournal() {
  await using stack = new AsyncDisposableStack();
  const centres = [await startCentre(stack, 0), await startCentre(stack, ENTRIES)];
  const waking = await takeTurns(
    centres.map((each) => each.waking),
    { rounds: 100, warmUpRounds: 10, perRound: 1 },
  );
  reportRatio("Waking and a status, journal of a million", waking[1], waking[0], 1.2);
  const [empty, full] = await takeTurns(centres.map((each) => each.status));
  reportRatio("A status when awake, journal of a million", full, empty, 1.2);
  await benchBackup(centres[1], stack);
}
