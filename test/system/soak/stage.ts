import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fmsLine } from "../../../edge-agent/simulator/air.ts";
import { clientFor, scratchFolder, startTerminal, until } from "../rig.ts";
import { startLine } from "./line.ts";
import { agentProcess, CENTRE, serviceProcess } from "./parts.ts";
import { soakPlan } from "./script.ts";

const ANSWER_WITHIN_MS = 2000;
const COMMAND_TRIES = 300;

/** The agent logs each of these once per opening of its port, and spools neither. */
const GARBLED_LINE = "FMS: 000000000000 CRC INCORRECT\n";
const WRONG_CRC_LINE = "FMS: 0011100000d6 CRC correct\n";

/** Repeats a command under its key until the service has answered it. */
async function command(url, token, key, body) {
  const headers = { Authorization: `Bearer ${token}`, "Idempotency-Key": key };
  for (let tries = 1; tries <= COMMAND_TRIES; tries++) {
    const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
    const reply = await fetch(url, { method: "POST", headers, body: JSON.stringify(body), signal })
      .then(async (response) => ({ status: response.status, body: await response.json() }))
      .catch(() => null);
    if (reply && reply.status < 300) return { ...reply.body, tries };
    if (reply && reply.status !== 503) throw new Error(`${key} was refused: ${reply.body.detail}`);
    await sleep(100);
  }
  throw new Error(`${key} was never answered`);
}

/** Service, agent, the line between them and the two cables, with a record of all that went in and came out. */
export async function setStage(stack, alarmCount) {
  const own = (part) => stack.adopt(part, () => part.stop());
  const folder = stack.adopt(scratchFolder(), (path) => rmSync(path, { recursive: true }));
  const line = own(await startLine());
  const receiver = own(await startTerminal(join(folder, "receiver")));
  const encoder = own(await startTerminal(join(folder, "encoder")));
  const service = own(serviceProcess(folder, line));
  const devices = [
    { protocol: "multimon", port: receiver.path, repeatSeconds: 0 },
    { protocol: "s2000", port: encoder.path, callSeconds: 0.02 },
  ];
  const access = { url: line.url, centre: CENTRE, token: service.tokens.agent };
  const agent = own(agentProcess(folder, { ...access, dataDir: join(folder, "agent"), devices }));
  const base = `${line.url}/api/v1/centres/${CENTRE}`;
  const api = clientFor(base, service.tokens.admin);
  const { plan, vehicles } = soakPlan(alarmCount);

  await service.start();
  const published = await api.post("/plans", plan);
  if (published.status !== 201) throw new Error(published.body.detail);
  await agent.start();
  await until(agent.linksMade, "the link");

  const record = { statuses: [], alarms: [], agentKills: 0, commandsRepeated: 0 };
  const raising = [];

  async function raise(number) {
    const post = async (path, key, body) => {
      const reply = await command(base + path, service.tokens.dispatcher, `${key}-${number}`, body);
      if (reply.tries > 1) record.commandsRepeated++;
      return reply;
    };
    const zone = `alarm-${number}`;
    const { id } = await post("/incidents", "open", { keyword: "B 2", location: { zone } });
    await post(`/incidents/${id}/alarm`, "alarm", {});
    const loops = plan.loops.filter(({ station }) => station === zone);
    record.alarms.push({ incident: id, loops: loops.map(({ code, programme }) => ({ loop: code, programme })) });
  }

  const stage = {
    folder,
    line,
    service,
    agent,
    encoder,
    api,
    record,
    /** `blind` marks a status that is sent while the agent is dying or dead. */
    sendStatus(status, blind = false) {
      const { id, fmsId } = vehicles[record.statuses.length % vehicles.length];
      record.statuses.push({ unit: id, status, sentMs: Date.now(), blind });
      receiver.write(fmsLine(fmsId, status));
    },
    raiseAlarm() {
      const raised = raise(raising.length);
      raising.push(raised);
      // `allRaised` reports it.
      raised.catch(() => undefined);
    },
    allRaised: () => Promise.all(raising),
    async play(steps) {
      for (const { status, pauseMs, alarms } of steps) {
        stage.sendStatus(status);
        for (let n = 0; n < alarms; n++) stage.raiseAlarm();
        if (pauseMs > 5) await sleep(pauseMs);
      }
    },
    /**
     * Resolves once the agent has read all that was sent, link or no link. The first line may share a read with
     * statuses; the second comes in a later one.
     */
    async untilAgentHasRead() {
      for (const [n, text] of [GARBLED_LINE, WRONG_CRC_LINE].entries()) {
        receiver.write(text);
        await agent.untilLogged("telegram-ignored", n + 1);
      }
    },
  };
  return stage;
}
