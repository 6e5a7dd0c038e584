import { once } from "node:events";
import { MAX_SIGNALS_PER_MESSAGE } from "../../schema/agent-protocol.ts";
import { startService } from "../system/rig.ts";
import { connectAgent } from "../workers/centre/sockets.ts";
import { poster } from "./clients.ts";
import { reportRatio, takeTurns, timed } from "./figures.ts";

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
    await service.miniflare().unsafeEvictDurableObject("leitfeuer", "Centre", { name: "cham" });
    return status(n);
  };
  return { status, waking };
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
}
