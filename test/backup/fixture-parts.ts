import { join } from "node:path";
import { startAgent } from "../../edge-agent/agent.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";

export const FIXTURES = join(import.meta.dirname, "fixtures");

export function startAgentIn(dataDir, centre, { receiver, encoder, listen, health }) {
  const config = {
    url: centre.url,
    centre: centre.id,
    token: centre.tokens.agent,
    dataDir,
    devices: [
      { protocol: "multimon", port: receiver },
      { protocol: "s2000", port: encoder, callSeconds: 0.05 },
    ],
    health: health && { listen: health },
    emergency: { listen, password: "Florian hört mit" },
  };
  return startAgent(parseAgentConfig(JSON.stringify(config)), () => undefined);
}

const pick = (item, ...names) => Object.fromEntries(names.map((name) => [name, item[name]]));

/** What neither the passing of time nor a later version may change. So there is no caller in it, and no task. */
export async function lastingFactsOf({ admin }, { closed, open, station }) {
  const list = async (path, key, ...names) => (await admin.read(path))[key].map((item) => pick(item, ...names));
  const incident = async (id) => {
    const { assignments, jobs, ...rest } = await admin.read(`/incidents/${id}`);
    const loops = jobs.map(({ loop }) => loop);
    return {
      ...pick(rest, "number", "state", "keyword", "openedAt"),
      units: assignments.map(({ unit }) => unit),
      loops,
    };
  };
  const { book } = await admin.read("/draft");
  return {
    incidents: [await incident(closed), await incident(open)],
    units: await list("/units", "units", "id", "status", "incident"),
    firstPlan: (await admin.read("/plans/1")).plan.units.map(({ id }) => id),
    draft: book.brigades.map(({ cells }) => cells.Gemeinde),
    addresses: await list("/addresses", "imports", "addresses", "streets"),
    members: await list("/members", "members", "email", "role", "secondFactor"),
    channels: await list(`/channels?station=${station}`, "channels", "id", "kind", "target"),
    ucri: pick(await admin.read("/ucri"), "oid", "publicKey"),
    reports: await list(`/reports?incident=${closed}`, "reports", "id", "station", "state"),
    papers: await list("/papers", "papers", "id", "title"),
    strength: await admin.read("/strength?year=2025"),
  };
}
