import { afterAll, beforeAll, beforeEach } from "vitest";
import { LAYOUTS } from "../../../schema/plan-tables.ts";
import { clientFor, startService } from "../../system/rig.ts";
import { csvText, tables } from "../plan/tables.ts";

export function csvFiles(given) {
  return given.map(({ name, rows }) => ({ name: `${name}.csv`, bytes: Buffer.from(csvText(rows)) }));
}

export function textFile(name, ...lines) {
  return { name, bytes: Buffer.from(lines.join("\n")) };
}

/** The small plan, and a second district with one brigade. */
export function twoDistricts() {
  const more = {
    Bereiche: "Nordkreis;",
    Feuerwehren: "Nordheim;Nordheim;Nordkreis;49,4;12,6;5;",
    Fahrzeuge: "Nordheim;21/1;TLF;FMS;63130211;;",
    Schleifen: "22001;Nordheim;Sirene;1",
  };
  return tables().map(({ name, rows }) => ({ name, rows: more[name] ? [...rows, more[name].split(";")] : rows }));
}

/** A client with a planner's moves. A row is found by text in any of its cells. */
export function plannerAt(base, token) {
  const client = clientFor(base, token);
  const send = async (method, path, body) => {
    const response = await fetch(base + path, { method, body, headers: { Authorization: `Bearer ${token}` } });
    return { status: response.status, body: await response.json() };
  };
  const planner = {
    ...client,
    putFile: (path, content) => send("PUT", path, content),
    upload(path, files) {
      const form = new FormData();
      for (const { name, bytes } of files) form.append("files", new Blob([bytes]), name);
      return send("POST", path, form);
    },
    async download(path) {
      return (await fetch(base + path, { headers: { Authorization: `Bearer ${token}` } })).bytes();
    },
    edit: (...edits) => client.request("PATCH", "/draft", { edits }),
    async row(table, text) {
      const found = (await client.read("/draft")).book[table].find(({ cells }) => Object.values(cells).includes(text));
      if (!found) throw new Error(`${LAYOUTS[table].title} lacks ${text}`);
      return found;
    },
    async change(table, text, cells) {
      const { id, cells: seen } = await planner.row(table, text);
      return planner.edit({ action: "change", table, row: id, seen, cells: { ...seen, ...cells } });
    },
    add: (table, cells) => planner.edit({ action: "add", table, row: crypto.randomUUID(), cells }),
    async publish(more = {}) {
      return client.post("/draft/publish", { ...(await client.read("/draft/revision")), note: "Test", ...more });
    },
  };
  return planner;
}

/** One service per test file, and for each test a new centre with two districts and a planner for each. */
export function useWorkshop() {
  let count = 0;
  const the = {};
  beforeAll(async () => {
    the.service = await startService();
  });
  beforeEach(async () => {
    the.centre = await the.service.addCentre(`centre-${++count}`);
    the.api = the.centre.api;
    the.admin = plannerAt(the.centre.base, the.centre.tokens.admin);
    const { status, body } = await the.admin.upload("/plans/files?note=Anfang", csvFiles(twoDistricts()));
    if (status !== 201) throw new Error(JSON.stringify(body));
    for (const [key, area] of Object.entries({ south: "kreis", north: "nordkreis" })) {
      const { token } = (await the.admin.post("/tokens", { name: `Planung ${area}`, role: "planner", area })).body;
      the[key] = plannerAt(the.centre.base, token);
    }
  });
  afterAll(() => the.service.stop());
  return the;
}
