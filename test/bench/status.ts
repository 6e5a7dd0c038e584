import { once } from "node:events";
import { createServer } from "node:net";
import { WebSocket } from "ws";
import { fmsLine } from "../../edge-agent/simulator/air.ts";
import { isRadioUp, startCommand, startService, until } from "../system/rig.ts";
import { ms, quantile, report } from "./figures.ts";
import { startFloor } from "./floor.ts";

const CONSOLES = 13;
const ROUNDS = 20;
const WARM_UP_ROUNDS = 4;
const PER_ROUND = 100;

async function openSocket(url, token) {
  const socket = new WebSocket(url.replace("http", "ws"), { headers: { Authorization: `Bearer ${token}` } });
  await once(socket, "open");
  return socket;
}

/** Times `send` until every console has parsed a status. */
export async function openConsoles(url, token, stack) {
  let arrived = () => undefined;
  for (let n = 0; n < CONSOLES; n++) {
    const socket = await openSocket(url, token);
    stack.defer(() => socket.terminate());
    socket.on("message", (data) => {
      const message = JSON.parse(String(data));
      if (message.type === "update" && message.units.length > 0) arrived();
    });
  }
  return (send) =>
    new Promise((resolve, reject) => {
      let waiting = CONSOLES;
      const giveUp = setTimeout(() => reject(new Error("A status was lost")), 10_000);
      const start = performance.now();
      arrived = () => {
        if (--waiting > 0) return;
        resolve(performance.now() - start);
        clearTimeout(giveUp);
      };
      send();
    });
}

/** The real agent as its own process, with an encoder, and a receiver that this process writes to, on TCP. */
export async function startReceiver(centre, folder, stack) {
  const listen = async (onConnection) => {
    const server = stack.use(createServer({ noDelay: true }, onConnection).listen(0, "127.0.0.1"));
    await once(server, "listening");
    return { server, port: `tcp://127.0.0.1:${server.address().port}` };
  };
  const [{ server, port }, encoder] = [
    await listen(),
    await listen((socket) => socket.on("error", () => undefined).resume()),
  ];
  const devices = [
    { protocol: "multimon", port },
    { protocol: "s2000", port: encoder.port, callSeconds: 0 },
  ];
  const agent = startCommand("agent", folder, {
    url: centre.url,
    centre: centre.id,
    token: centre.tokens.agent,
    dataDir: folder,
    devices,
  });
  stack.defer(agent.stop);
  const [receiver] = await once(server, "connection");
  receiver.on("error", () => undefined);
  await until(() => isRadioUp(centre), "the agent");
  return receiver;
}

export async function benchStatus() {
  await using stack = new AsyncDisposableStack();
  const service = await startService();
  stack.defer(service.stop);
  const floor = await startFloor(service.folder);
  stack.defer(floor.stop);
  const centre = await service.addCentre("cham");
  const receiver = await startReceiver(centre, service.folder, stack);
  const { id } = (await centre.api.post("/incidents", { keyword: "B 3", location: { zone: "Chameregg" } })).body;
  await centre.api.post(`/incidents/${id}/alarm`);
  await until(
    async () => (await centre.api.read(`/incidents/${id}`)).jobs.every(({ state }) => state === "sent"),
    "the loops",
  );

  const timeCentre = await openConsoles(`${centre.base}/socket`, centre.tokens.observer, stack);
  const timeFloor = await openConsoles(`${floor.url}/api/console`, "", stack);
  const floorAgent = await openSocket(`${floor.url}/api/agent`, "");
  stack.defer(() => floorAgent.terminate());
  const keys = async (unit, statuses) => {
    const { fmsId } = await centre.api.unit(unit);
    const lines = statuses.map((status) => fmsLine(fmsId, status));
    return (n) => timeCentre(() => receiver.write(lines[n % lines.length]));
  };
  const cases = [
    [
      "Floor",
      (n) => timeFloor(() => floorAgent.send(`{"type":"update","units":[{"id":"cham-40-1","status":${n % 10}}]}`)),
    ],
    ["unit on no incident", await keys("roding-40-1", [1, 2])],
    ["unit on a B 3", await keys("chameregg-44-1", [4, 1])],
  ].map(([label, time]) => ({ label, time, samples: [] }));

  // The cases take turns, so that whatever else the machine does falls on all alike.
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { time, samples } of cases) {
      for (let n = 0; n < PER_ROUND; n++) {
        const took = await time(n);
        if (round >= 0) samples.push(took);
      }
    }
  }
  const [floorCase, ...ours] = cases;
  const floorMedian = quantile(floorCase.samples, 0.5);
  for (const { label, samples } of ours) {
    const median = quantile(samples, 0.5);
    const shown = `${(median / floorMedian).toFixed(2)}× (${ms(median)}, floor ${ms(floorMedian)})`;
    report(`Status to ${CONSOLES} consoles, ${label}`, shown, median <= 2 * floorMedian, "≤ 2×");
  }
}
