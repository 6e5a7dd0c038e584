import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { restore } from "../../cli/backup/restore.ts";
import { startRuntime } from "../../cli/runtime.ts";
import { randomSecret } from "../../workers/centre/access/secret.ts";
import { scratchDirectory, tcpDevice } from "../edge-agent/radio-room.ts";
import { freePort, leitfeuer, startService } from "../system/rig.ts";
import { browser, totp } from "../workers/access/people.ts";
import { accessTo, centreAt } from "./deployment.ts";
import { FIXTURES, lastingFactsOf, startAgentIn } from "./fixture-parts.ts";
import { CALLER, dispatch, must, outsideWorld } from "./furnish.ts";

describe.each(readdirSync(FIXTURES))("what %s holds", (name) => {
  function unpack() {
    const folder = scratchDirectory();
    for (const [file, bytes] of Object.entries(unzipSync(readFileSync(join(FIXTURES, name))))) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), bytes);
    }
    return { folder, expected: JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")) };
  }

  async function comparesAndGoesOn(service, world, folder, expected) {
    const { facts, lasting, hashes } = expected;
    const centre = centreAt(service, expected);
    const { api } = centre;
    expect(await lastingFactsOf(centre, facts)).toMatchObject(lasting);
    expect((await api.journal()).filter(({ event }) => event).slice(0, hashes.length)).toMatchObject(hashes);
    const person = browser(service);
    await must(person.signIn(facts.email));
    await must(person.post("/account/session/second-factor", { code: totp(facts.uri) }));
    expect((await person.enter(centre.id)).body.role).toBe("dispatcher");

    const [receiver, encoder] = [await tcpDevice(), await tcpDevice()];
    const ports = { receiver: receiver.port, encoder: encoder.port, listen: `127.0.0.1:${await freePort()}` };
    onTestFinished((await startAgentIn(join(folder, "agent"), centre, ports)).stop);
    await expect.poll(async () => (await api.unit(facts.engine)).status).toBe(4);
    expect(encoder.received).toBe("");

    await must(api.post(`/units/${facts.engine}/status`, { status: 2 }));
    await must(api.post(`/incidents/${facts.open}/close`, { reason: "Gelöscht" }));
    const id = await dispatch(centre, "Aheim (Süd)");
    await expect.poll(() => encoder.received).toContain(lasting.incidents[1].loops[0]);
    await expect.poll(() => world.alarms().map(({ text }) => JSON.parse(text).id)).toEqual([id]);

    expect(readFileSync(join(folder, "journal.ndjson"), "utf8")).toContain(CALLER);
    await must(centre.admin.request("PATCH", "/settings", { eraseAfterDays: 0 }));
    for (const path of ["/journal", `/incidents/${facts.closed}`, "/archive"]) {
      await expect
        .poll(async () => JSON.stringify(await must(centre.admin.request("GET", path))))
        .not.toContain(CALLER);
    }
    writeFileSync(join(folder, "today.ndjson"), await api.read("/journal"));
  }

  it("opens as a data folder, with the agent's spool, and its journal verifies then and now", async () => {
    const { folder, expected } = unpack();
    const world = outsideWorld();
    const service = await startRuntime(0, folder, randomSecret(), { outboundService: world.outside });
    onTestFinished(() => service.miniflare.dispose());
    await comparesAndGoesOn(service, world, folder, expected);
    const checks = ["journal.ndjson", "today.ndjson"].map((file) => leitfeuer("journal", "verify", join(folder, file)));
    expect(await Promise.all(checks)).toMatchObject([{ code: 0 }, { code: 0 }]);
  });

  it("is restored from its backup", async () => {
    const { folder, expected } = unpack();
    const world = outsideWorld();
    const service = await startService({ outboundService: world.outside });
    onTestFinished(service.stop);
    await restore(accessTo(service), join(folder, "backup.ndjson.gz"));
    await comparesAndGoesOn(service, world, folder, expected);
  });
});
