import { createHash, createHmac, randomUUID } from "node:crypto";
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { backUp } from "../../cli/backup/back-up.ts";
import { restore } from "../../cli/backup/restore.ts";
import { leaveOperatorAccess } from "../../cli/operator/access.ts";
import { clientFor, leitfeuer, startService, until } from "../system/rig.ts";
import { browser, invite, newMember, PASSWORD, totp } from "../workers/access/people.ts";
import { houseFile } from "../workers/places/houses.ts";
import { accessTo, centreAt, contentOf, rowsIn, stepsAt, storedTables, textIn } from "./deployment.ts";
import { BROKER, dispatch, furnish, must, outsideWorld } from "./furnish.ts";

const world = outsideWorld();
const SHARED = "beide@example.org";
let source;
let target;
let west;
let east;
/** West's object and D1, as they were at its backup. */
let had;

function storesOf(service) {
  const isWest = ({ journal }) => journal?.some(({ entry }) => entry.includes(west.facts.open));
  return { object: storedTables(service, isWest), d1: storedTables(service, ({ centres }) => centres) };
}

const fileOf = (name) => join(source.folder, name);

async function backupOf(service, id, name) {
  await backUp(accessTo(service), id, fileOf(name));
  return contentOf(fileOf(name));
}

beforeAll(async () => {
  [source, target] = await Promise.all([
    startService({ outboundService: outsideWorld().outside }),
    startService({ outboundService: world.outside }),
  ]);
  for (const service of [source, target]) leaveOperatorAccess(service.folder, accessTo(service));
  [west, east] = await Promise.all([furnish(source, "west"), furnish(source, "east")]);
  const both = await newMember(source, west, SHARED);
  await must(both.post("/account/invitation", { code: await invite(east, SHARED) }));
  await newMember(source, west, "ehemals@example.org");
  const { id } = (await west.admin.read("/members")).members.find(({ email }) => email === "ehemals@example.org");
  await must(west.admin.request("DELETE", `/members/${id}`));
  const { code, output } = await leitfeuer("backup", fileOf("west.gz"), "--centre", "west", "--data", source.folder);
  expect([code, output]).toEqual([0, expect.stringContaining("Leitstelle „west“ gesichert")]);
  await until(async () => {
    had = storesOf(source);
    if (had.object.journal.length === contentOf(fileOf("west.gz")).header.head.seq) return true;
    rmSync(fileOf("west.gz"));
    await backupOf(source, "west", "west.gz");
  }, "a backup with no deadline after it");
});
afterAll(() => Promise.all([source.stop(), target.stop()]));

describe("the file", () => {
  it("is its owner's alone, and holds nothing of another centre or a former member", async () => {
    expect(statSync(fileOf("west.gz")).mode & 0o777).toBe(0o600);
    const text = textIn(fileOf("west.gz"));
    expect(text).toContain("Nur in west 🔥");
    for (const foreign of [/\beast\b/, east.facts.open, east.facts.closed]) expect(text).not.toMatch(foreign);
    const emails = rowsIn(contentOf(fileOf("west.gz")).parts)["accounts.accounts"].map(({ email }) => email);
    expect(emails.sort()).toEqual([SHARED, west.facts.email]);
  });

  it("replaces no other, and is not left behind by a backup that fails", async () => {
    await expect(backupOf(source, "east", "west.gz")).rejects.toThrow("gibt es schon");
    await expect(backupOf(source, "nirgends", "none.gz")).rejects.toThrow("Diese Leitstelle gibt es nicht.");
    expect([existsSync(fileOf("none.gz")), existsSync(fileOf("none.gz.unfertig"))]).toEqual([false, false]);
  });

  it("is refused before anything changes if it is cut off, damaged, foreign or too new", async () => {
    const [packed, text] = [readFileSync(fileOf("west.gz")), textIn(fileOf("west.gz"))];
    const lines = text.trim().split("\n");
    const withHeader = (change) => {
      const changed = [JSON.stringify({ ...JSON.parse(lines[0]), ...change }), ...lines.slice(1, -1)];
      const sha256 = createHash("sha256").update(changed.join("")).digest("hex");
      return [...changed, JSON.stringify({ sha256 })].join("\n");
    };
    for (const [content, cause] of [
      [packed.subarray(0, -5), "Das Ende fehlt"],
      [packed.subarray(0, packed.length / 2), "Das Ende fehlt"],
      [packed.map((byte, at) => (at === packed.length - 6 ? ~byte : byte)), "lässt sich nicht entpacken"],
      [lines.slice(0, -1).join("\n"), "Das Ende fehlt"],
      [lines.toSpliced(3, 1).join("\n"), "Die Prüfsumme stimmt nicht"],
      [text.replace("Mustermann", "Musterfrau"), "Die Prüfsumme stimmt nicht"],
      [text.slice(0, lines[0].length + 20), "Zeile 2 ist unlesbar"],
      [text + text, "Nach dem Ende"],
      ["", "ist leer"],
      [await west.api.read("/journal"), "ist keine Sicherung"],
      [withHeader({ leitfeuerBackup: 2 }), "braucht eine neuere Version"],
      [withHeader({ migrations: 999 }), "stammt von einer neueren"],
      [withHeader({ database: { reports: ["centre", "colour"] } }), "Spalte colour der Tabelle reports ist unbekannt"],
    ]) {
      writeFileSync(fileOf("bad"), content);
      await expect(restore(accessTo(target), fileOf("bad"))).rejects.toThrow(cause);
    }
    expect(storedTables(target, ({ centres }) => centres).operator_audit).toEqual([]);
  });

  it("shows the centre at one instant, whatever is dispatched while it is read", async () => {
    const steps = stepsAt(source, "east");
    let before;
    let next;
    await until(async () => {
      before = await backupOf(source, "east", randomUUID());
      const begun = await must(steps.post("/backup"));
      next = begun.next;
      return begun.header.head.seq === before.header.head.seq;
    }, "two cuts with no deadline between them");
    await must(east.api.post(`/incidents/${east.facts.closed}/reopen`, { reason: "Glutnest" }));
    await must(east.api.post(`/incidents/${east.facts.open}/close`, { reason: "Fehlalarm" }));
    await must(east.admin.putFile("/addresses", houseFile([["Aheim", "Aheim", "Neuweg", 2, 769_400, 5_457_400]])));
    const parts = [];
    for (let round = 0; next.store === "centre"; round++) {
      await must(east.api.post(`/units/${east.facts.engine}/status`, { status: 1 + (round % 2) }));
      const step = await must(steps.post("/backup/parts", next));
      parts.push(...step.parts);
      next = step.next;
    }
    expect(rowsIn(parts)).toEqual(rowsIn(before.parts.filter(({ store }) => ["centre", "accounts"].includes(store))));
  });

  it("fails, rather than mix two states, once a second backup has begun", async () => {
    const steps = stepsAt(source, "east");
    const { next } = await must(steps.post("/backup"));
    await backupOf(source, "east", "east.gz");
    expect((await steps.post("/backup/parts", next)).body.detail).toContain("Die Sicherung ist abgebrochen");
  });
});

describe("a restore", () => {
  it("that is interrupted leaves a centre that answers nobody and takes no foreign rows", async () => {
    const { header, parts } = contentOf(fileOf("west.gz"));
    const steps = stepsAt(target, "west");
    const replaced = await must(steps.post("/restore", header));
    const { run } = await must(steps.post("/restore", header));
    const refusalOf = async (step, body) => (await steps.post(`/restore/${step}`, { run, ...body })).body.detail;
    expect(await refusalOf("parts", { ...replaced, part: parts[0] })).toContain("Eine andere hat sie abgelöst");
    expect(await refusalOf("end")).toContain("Vom Journal sind erst 0 von");
    for (const part of parts) await must(steps.post("/restore/parts", { run, part }));
    const foreign = contentOf(fileOf("east.gz")).parts.at(-1);
    expect(await refusalOf("parts", { part: foreign })).toContain("Zeilen einer anderen Leitstelle");
    expect(await refusalOf("parts", { part: parts[0] })).toContain("passt nicht in ihre Tabelle");

    await target.restart();
    expect((await centreAt(target, west).api.read("/units")).code).toBe("unknown-centre");
    await expect(target.addCentre("west")).rejects.toThrow("noch nicht abgeschlossen");
    const member = browser(target);
    await member.signIn(SHARED);
    expect((await member.read("/account")).memberships).toEqual([]);
    expect(world.calls).toEqual([]);
  });

  it("has by then given every table the rows that it had", () => {
    const has = storesOf(target);
    const sealedAnew = ({ channels, ...rest }) => ({
      ...rest,
      channels: channels.map((row) => ({ ...row, sealed: "" })),
    });
    expect(sealedAnew(has.object)).toEqual(sealedAnew(had.object));
    const ofWest = (rows) =>
      rows
        .filter(({ centre, id }) => (centre ?? id) === "west")
        .map((row) => JSON.stringify(row))
        .sort();
    for (const table of Object.keys(had.d1)) expect(ofWest(has.d1[table]), table).toEqual(ofWest(had.d1[table]));
    const filled = Object.keys(has.d1).filter((table) => ofWest(has.d1[table]).length > 0);
    expect(filled).toEqual(expect.arrayContaining(["archived_incidents", "plan_books", "papers", "report_sums"]));
  });

  it("can be repeated, and the journal then goes on from the same bytes", async () => {
    const { code, output } = await leitfeuer("restore", fileOf("west.gz"), "--data", target.folder);
    expect([code, output]).toEqual([0, expect.stringContaining("Leitstelle „west“ wiederhergestellt")]);
    const journal = await centreAt(target, west).api.read("/journal?after=1");
    expect(journal).toContain(
      had.object.journal
        .slice(2)
        .map(({ entry }) => `${entry}\n`)
        .join(""),
    );
  });

  it("brings back drafts, the waiting publication and the UCRI client, and tells the dispatchers", async () => {
    const restored = centreAt(target, west);
    await expect.poll(() => world.calls.some(({ url }) => url.startsWith(BROKER))).toBe(true);
    for (const path of ["/draft", "/plans", "/places?q=Kirchweg", "/tokens", "/audit", "/reports", "/units"]) {
      expect(await must(restored.admin.request("GET", path)), path).toEqual(await west.admin.read(path));
    }
    expect(JSON.stringify(await restored.admin.read("/plans"))).toContain("Später");
    expect((await restored.admin.read("/ucri")).publicKey).toEqual((await west.admin.read("/ucri")).publicKey);
    const { tasks } = await restored.api.read("/tasks");
    expect(tasks.find(({ kind }) => kind === "restored").text).toMatch(
      /^Sicherung vom [\d.]+, \d\d:\d\d Uhr eingespielt/,
    );
  });

  it("under another AUTH_SECRET keeps second factors and channels, and repeats no alarm", async () => {
    const { email, uri, backupCodes } = west.facts;
    for (const code of [() => totp(uri), () => backupCodes[0]]) {
      const person = browser(target);
      expect((await person.signIn(email)).body).toEqual({ needsSecondFactor: true });
      await must(person.post("/account/session/second-factor", { code: code() }));
      expect((await person.enter("west")).body.role).toBe("dispatcher");
    }
    const restored = centreAt(target, west);
    await must(restored.api.post(`/incidents/${west.facts.open}/close`, { reason: "Fehlalarm" }));
    const id = await dispatch(restored, "Aheim (Süd)");
    await expect.poll(() => world.alarms().map(({ text }) => JSON.parse(text).id)).toEqual([id]);
    const [{ headers, text }] = world.alarms();
    const signed = `${headers["leitfeuer-id"]}.${headers["leitfeuer-timestamp"]}.${text}`;
    const signature = createHmac("sha256", "geheim-west-0123456789").update(signed).digest("hex");
    expect(headers["leitfeuer-signature"]).toBe(`v1=${signature}`);
  });

  it("overwrites no centre", async () => {
    const before = await centreAt(target, west).api.read("/incidents");
    await expect(restore(accessTo(target), fileOf("west.gz"))).rejects.toThrow(
      /^Die Leitstelle „west“ gibt es hier schon/,
    );
    expect((await centreAt(target, west).api.read("/incidents")).incidents[0].id).toBe(before.incidents[0].id);
  });

  it("leaves accounts alone that are here already, and as a drill has no line to the outside", async () => {
    const person = browser(target);
    await person.signIn(SHARED);
    await must(person.post("/account/password", { current: PASSWORD, password: "ein ganz neues Wort dafür" }));
    const namesake = await newMember(target, centreAt(target, west), east.facts.email);

    expect((await restore(accessTo(target), fileOf("east.gz"), true)).takenAddresses).toEqual([east.facts.email]);
    const centresOf = async (who) => (await who.read("/account")).memberships.map(({ centre }) => centre).sort();
    expect(await centresOf(person)).toEqual(["east", "west"]);
    expect(await centresOf(namesake)).toEqual(["west"]);
    expect((await browser(target).signIn(SHARED)).status).toBe(401);
    const { admin } = centreAt(target, east);
    expect((await admin.read(`/channels?station=${east.facts.station}`)).channels).toEqual([]);
    expect((await admin.read("/ucri")).code).toBe("not-found");
  });

  it("migrates the tables of an older version, and a backup pages through many and large rows", async () => {
    const steps = stepsAt(target, "old");
    const head = { seq: 0, hash: "" };
    const header = {
      leitfeuerBackup: 1,
      centre: "old",
      at: "2026-01-01T00:00:00.000Z",
      head,
      migrations: 1,
      database: {},
    };
    const { run } = await must(steps.post("/restore", header));
    const write = (store, table, columns, rows) =>
      steps.post("/restore/parts", { run, part: { store, tables: [{ table, columns, rows }] } });
    const hash = createHash("sha256").update("old-token").digest("hex");
    await must(write("centre", "credentials", ["hash", "kind", "role", "name"], [[hash, "token", "admin", "Alt"]]));
    expect((await write("centre", "members", ["id"], [])).body.detail).toContain("Tabelle members ist unbekannt");
    const retired = Array.from({ length: 2000 }, (_, at) => [
      `${at}`,
      at,
      at % 900 === 0 ? `"${"ü".repeat(900_000)}"` : "{}",
    ]);
    const rates = retired.map(([name, , text]) => ["old", name.padStart(4, "0"), text]);
    for (const from of [0, 1000]) {
      await must(write("centre", "retired_incidents", ["id", "seq", "record"], retired.slice(from, from + 1000)));
      await must(
        write("database", "municipal_rates", ["centre", "municipality", "rates"], rates.slice(from, from + 1000)),
      );
    }
    await must(steps.post("/restore/end", { run }));
    expect((await clientFor(`${target.url}/api/v1/centres/old`, "old-token").read("/members")).members).toEqual([]);

    const rows = rowsIn((await backupOf(target, "old", "old.gz")).parts);
    expect(rows["centre.retired_incidents"].map(({ id, seq, record }) => [id, seq, record])).toEqual(retired);
    expect(rows["database.municipal_rates"].map(Object.values)).toEqual(rates);
  });
});
