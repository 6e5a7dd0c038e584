import { createHmac } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { startService, until } from "../../system/rig.ts";
import { newCentre, POSITION } from "./brigades.ts";
import { json, KINDS, silence, standIn } from "./stand-in.ts";

const { outside, addChannel } = standIn();
let service;
beforeAll(async () => {
  service = await startService({ outboundService: outside });
});
afterAll(() => service.stop());

const oneOfEach = (centre, answer?) => Promise.all(KINDS.map((kind) => addChannel(centre.admin, kind, answer)));
const deliveriesOf = async (centre, id) => (await centre.api.read(`/incidents/${id}`)).deliveries ?? [];
const posts = ({ calls }) => calls.filter(({ method }) => method === "POST");
const addressOf = ({ method, url }) => `${method} ${url.origin}${url.pathname}`;
const tasksOf = async (centre) =>
  (await centre.api.read("/tasks")).tasks.filter(({ kind }) => kind === "delivery-failed");

/** The last delivery on each of these channels, once all of theirs have ended. */
async function outcomes(centre, id, channels) {
  let all = [];
  const isOpen = ({ channel, state }) => state === "queued" && channels.some((each) => each.id === channel);
  await until(
    async () => {
      all = await deliveriesOf(centre, id);
      return !all.some(isOpen);
    },
    () => JSON.stringify(all),
  );
  return channels.map((each) => all.findLast(({ channel }) => channel === each.id));
}

const statesOf = async (...args) => (await outcomes(...args)).map(({ state }) => state);

describe.concurrent("a channel", () => {
  it("tries again after a time-out, and holds up nothing else meanwhile", async () => {
    const centre = await newCentre(service);
    const slow = await oneOfEach(centre, (_, count) => (count === 1 ? silence() : undefined));
    const quick = await addChannel(centre.admin, "webhook");
    const { id } = await centre.dispatch();
    await until(() => slow.every(({ calls }) => calls.length > 0), "the first calls");
    expect(await statesOf(centre, id, [quick])).toEqual(["sent"]);
    await centre.api.post("/units/a-lf/status", { status: 3 });
    expect((await centre.api.unit("a-lf")).status).toBe(3);
    expect(slow.map(({ calls }) => calls.length)).toEqual([1, 1, 1, 1, 1]);
    expect(await statesOf(centre, id, slow)).toEqual(KINDS.map(() => "sent"));
    const [first, second] = slow.at(-1).calls;
    expect(second.headers["leitfeuer-id"]).toBe(first.headers["leitfeuer-id"]);
  });

  it("gives up after three tries, a fax after two, and says why", async () => {
    const centre = await newCentre(service);
    const busy = await oneOfEach(centre, () => json({}, 429));
    const broken = await addChannel(centre.admin, "webhook", () => json({}, 503));
    const carrier = await addChannel(centre.admin, "sms", () =>
      json({ success: "600", messages: [{ success: false }] }),
    );
    const ended = await outcomes(centre, (await centre.dispatch()).id, [...busy, broken, carrier]);
    expect(ended.map(({ state, detail }) => `${state} ${detail}`)).toEqual([
      ...KINDS.map(() => "failed Der Dienst nimmt gerade nichts an (429)."),
      "failed Der Dienst ist gestört (503).",
      "failed Der Netzbetreiber ist gestört (600).",
    ]);
    expect([...busy, broken, carrier].map(({ calls }) => calls.length)).toEqual([2, 3, 3, 3, 3, 3, 3]);
  });

  it("gets through after a 429", async () => {
    const centre = await newCentre(service);
    const all = await oneOfEach(centre, (_, count) =>
      count === 1 ? json({}, 429, { "Retry-After": "2" }) : undefined,
    );
    expect(await statesOf(centre, (await centre.dispatch()).id, all)).toEqual(KINDS.map(() => "sent"));
    expect(await tasksOf(centre)).toEqual([]);
  });

  it("repeats a failed fax once, and waits for one that is still being sent", async () => {
    const centre = await newCentre(service);
    const history = (faxStatusType) => json({ faxStatusType });
    const faxes = [
      await addChannel(centre.admin, "fax", (_, count) => (count === 2 ? history("FAILED") : undefined)),
      await addChannel(centre.admin, "fax", ({ method }) => (method === "GET" ? history("FAILED") : undefined)),
      await addChannel(centre.admin, "fax", (_, count) => (count === 2 ? history("SENDING") : undefined)),
      await addChannel(centre.admin, "fax", (_, count) => (count === 2 ? json({}, 500) : undefined)),
      await addChannel(centre.admin, "fax", () => json({}, 402)),
      await addChannel(centre.admin, "fax", () => json({})),
    ];
    const ended = await outcomes(centre, (await centre.dispatch()).id, faxes);
    expect(ended.map(({ state, detail }, at) => [posts(faxes[at]).length, state, detail])).toEqual([
      [2, "sent", null],
      [2, "failed", "Das Faxgerät hat nicht angenommen."],
      [1, "sent", null],
      [1, "sent", null],
      [2, "failed", "Das Guthaben bei sipgate reicht nicht (402)."],
      [2, "failed", "sipgate hat das Fax nicht angenommen."],
    ]);
  });

  it("sends what its gateway documents, and only for its own brigade", async () => {
    const centre = await newCentre(service);
    const all = await oneOfEach(centre);
    const other = await addChannel(centre.admin, "webhook", undefined, "b");
    const { id, number } = await centre.dispatch();
    expect(await outcomes(centre, id, all)).toMatchObject(KINDS.map((kind) => ({ kind, station: "a", state: "sent" })));
    expect(other.calls).toEqual([]);
    const [fax, sms, divera, alamos, webhook] = all;

    expect(fax.calls.map(addressOf)).toEqual([
      "POST https://api.sipgate.com/v2/sessions/fax",
      "GET https://api.sipgate.com/v2/history/4711",
    ]);
    expect(fax.calls[0].headers.authorization).toBe(`Basic ${btoa(`token-1:${fax.secret}`)}`);
    expect(fax.calls[0].body).toMatchObject({ faxlineId: "f0", recipient: "+499971123456", filename: "Alarmfax.pdf" });
    expect(atob(fax.calls[0].body.base64Content)).toMatch(/^%PDF-/);

    expect(sms.calls.map(addressOf)).toEqual(["POST https://gateway.seven.io/api/sms"]);
    expect(sms.calls[0].headers).toMatchObject({ "x-api-key": sms.secret, accept: "application/json" });
    expect(sms.calls[0].body).toEqual({
      to: "+491710000001,+491710000002",
      from: "Leitstelle",
      text: expect.stringMatching(new RegExp(`^B 1 Scheune\n.*Musterweg 12 a.*\nFlorian A LF\nNr. ${number}$`)),
    });

    const operations = "https://app.divera247.com/api/v2/operations";
    expect(divera.calls.map(({ url }) => url.href)).toEqual([
      `${operations}?accesskey=${divera.secret}`,
      `${operations}/ric?accesskey=${divera.secret}&foreign_id=${id}`,
      `${operations}/alert?accesskey=${divera.secret}&foreign_id=${id}`,
    ]);
    expect(divera.calls.map(({ body }) => body)).toMatchObject([
      { foreign_id: id, number, priority: true, title: "B 1 Scheune", lat: POSITION.lat, lng: POSITION.lon },
      [{ name: "1234567" }],
      [{ name: "1234567" }],
    ]);

    expect(alamos.calls.map(addressOf)).toEqual([
      `POST https://${alamos.name}.example.org:83/rest/external/http/alarm/v2`,
    ]);
    expect(alamos.calls[0].body).toMatchObject({
      type: "ALARM",
      sender: "Leitstelle Muster",
      authorization: alamos.secret,
      data: {
        externalId: id,
        keyword: "B 1",
        keyword_description: "Scheune",
        message: expect.arrayContaining(["Tiere im Stall"]),
        location: { street: "Musterweg", house: "12 a", city: "Markt", coordinate: [POSITION.lon, POSITION.lat] },
        caller: { name: "Erika Mustermann" },
        units: [{ address: "vollalarm" }],
      },
    });

    const [{ url, headers, text, body }] = webhook.calls;
    const signed = `${headers["leitfeuer-id"]}.${headers["leitfeuer-timestamp"]}.${text}`;
    expect(headers["leitfeuer-signature"]).toBe(
      `v1=${createHmac("sha256", webhook.secret).update(signed).digest("hex")}`,
    );
    expect(url.pathname + url.search).toBe("/alarm?wache=1");
    expect(body).toEqual(await centre.api.read(`/incidents/${id}/fax.json?station=a`));
  });

  it("takes a refusal for one, also inside HTTP 200, and neither repeats it nor follows a redirect", async () => {
    const centre = await newCentre(service);
    const cases = [
      ["sms", () => json({ success: "500", messages: [{ success: false }] }), "Guthaben"],
      ["sms", () => new Response("900"), "API-Schlüssel"],
      ["sms", () => json({ success: "100", messages: [{ success: true }, { success: false }] }), "1 von 2"],
      ["divera", ({ url }) => json({ success: false, errors: [url.href] }), "DIVERA hat den Alarm nicht"],
      ["divera", () => json({}, 403), "Zugangsdaten"],
      ["alamos", ({ text }) => json({ status: "NOT_OK", error: text }), "FE2 hat den Alarm nicht"],
      ["alamos", () => json({}, 406), "abgeschaltet"],
      ["webhook", ({ url }) => json({}, 307, { Location: `${url.origin}/weiter` }), "307"],
    ];
    const channels = await Promise.all(cases.map(([kind, answer]) => addChannel(centre.admin, kind, answer)));
    const ended = await outcomes(centre, (await centre.dispatch()).id, channels);
    expect(ended).toMatchObject(
      cases.map(([, , words]) => ({ state: "failed", detail: expect.stringContaining(words) })),
    );
    expect(channels.map(({ calls }) => calls.length)).toEqual(cases.map(() => 1));
    expect(JSON.stringify(await centre.api.journal())).not.toContain("geheim-");
  });

  it("makes a task of a failure, from which the alarm can be sent again", async () => {
    const centre = await newCentre(service);
    const channel = await addChannel(centre.admin, "alamos", (_, count) => (count === 1 ? json({}, 406) : undefined));
    const { id } = await centre.dispatch();
    await outcomes(centre, id, [channel]);
    const [task, ...others] = await tasksOf(centre);
    expect(others).toEqual([]);
    expect(task).toMatchObject({
      due: true,
      incident: id,
      text: "A: Alamos nicht zugestellt. Der Alarmeingang in FE2 ist abgeschaltet (406).",
    });
    await centre.api.post(`/tasks/${task.id}`, { action: "repeat-alarm" });
    expect(await statesOf(centre, id, [channel])).toEqual(["sent"]);
    expect(await tasksOf(centre)).toEqual([]);
    expect(JSON.stringify(await centre.api.read(`/incidents/${id}/timeline`))).toContain("abgeschaltet");
  });

  it("says „Übung“ of an exercise, in the field that is read first", async () => {
    const centre = await newCentre(service);
    const all = await Promise.all(KINDS.slice(1).map((kind) => addChannel(centre.admin, kind)));
    await outcomes(centre, (await centre.dispatch({ exercise: true })).id, all);
    const [sms, divera, alamos, webhook] = all.map(({ calls }) => calls[0].body);
    for (const text of [sms.text, divera.title, alamos.data.keyword, webhook.keyword])
      expect(text).toMatch(/^Übung B 1/);
    expect(webhook.isExercise).toBe(true);
  });

  it("passes a change on without alerting anew, and alerts anew for a further vehicle", async () => {
    const centre = await newCentre(service);
    const divera = await addChannel(centre.admin, "divera");
    const { id } = await centre.dispatch();
    await outcomes(centre, id, [divera]);
    await centre.correct(id, { location: { zone: "A", address: "Kirchplatz 1" } });
    await outcomes(centre, id, [divera]);
    await centre.api.post(`/incidents/${id}/alarm`, { units: ["a-dlk"], reason: "Nachforderung" });
    await outcomes(centre, id, [divera]);
    const steps = divera.calls.map(({ url }) => url.pathname.split("/").at(-1));
    expect(steps).toEqual(["operations", "ric", "alert", "operations", "operations", "ric", "realert"]);
    expect(divera.calls[3].body).toMatchObject({
      title: "ÄNDERUNG: B 1 Scheune",
      address: expect.stringContaining("Kirchplatz 1"),
    });
  });

  const move = (address) => (centre, id) => centre.correct(id, { location: { zone: "A", address } });
  const sendLadder = (centre, id) => centre.api.post(`/incidents/${id}/alarm`, { units: ["a-dlk"], reason: "Höhe" });

  it.each([
    ["change", move("Irrweg 1"), true],
    ["further alarm", sendLadder, false],
  ])("never lets a delayed %s put an old place back", async (_, act, isUpdate) => {
    const centre = await newCentre(service);
    const overtaken = Promise.withResolvers();
    const channel = await addChannel(centre.admin, "webhook", (_, count) =>
      count === 2 ? overtaken.promise.then(() => json({}, 503)) : undefined,
    );
    const { id } = await centre.dispatch();
    await outcomes(centre, id, [channel]);
    await act(centre, id);
    await until(() => channel.calls.length === 2, "the second call");
    await move("Kirchplatz 1")(centre, id);
    overtaken.resolve();
    await outcomes(centre, id, [channel]);
    expect(channel.calls.slice(2).map(({ body }) => body)).toMatchObject([
      { isUpdate, place: { street: "Kirchplatz" } },
    ]);
    expect(await tasksOf(centre)).toEqual([]);
    expect((await centre.admin.read("/channels?station=a")).channels[0].last.state).toBe("sent");
  });

  it("can be tried out, though not in quick succession", async () => {
    const centre = await newCentre(service);
    const commander = await centre.member("commander", "a");
    const sms = await addChannel(commander, "sms");
    const trial = async () => (await commander.post(`/channels/${sms.id}/trial`)).status;
    expect(await Promise.all([trial(), trial()])).toEqual(expect.arrayContaining([204, 429]));
    await until(async () => (await commander.read("/channels")).channels[0].last?.state === "sent", "the trial");
    expect(sms.calls.map(({ body }) => body.text.split("\n")[0])).toEqual(["Probealarm Kein Einsatz"]);
  });

  it("is its own Kommandant's alone, and silent once removed", async () => {
    const centre = await newCentre(service);
    const [own, other] = [await centre.member("commander", "a"), await centre.member("commander", "b")];
    const { id } = await addChannel(own, "sms");
    expect((await other.read("/channels")).channels).toEqual([]);
    for (const query of ["?station=a", "?station=b&station=a"])
      expect((await other.read(`/channels${query}`)).code).toBe("forbidden");
    expect((await other.read("/channels?station=a&station=b")).channels ?? []).toEqual([]);
    await expect(addChannel(other, "sms")).rejects.toThrow("außerhalb");
    expect((await other.post(`/channels/${id}/trial`)).status).toBe(404);
    expect((await other.request("DELETE", `/channels/${id}`)).status).toBe(404);
    expect((await own.request("DELETE", `/channels/${id}`)).status).toBe(204);
    expect(await deliveriesOf(centre, (await centre.dispatch()).id)).toEqual([]);
  });

  it("is refused with bad settings, without a brigade, or as the ninth", async () => {
    const { admin } = await newCentre(service);
    const webhook = { kind: "webhook", url: "https://example.org", secret: "geheim-und-lang-genug" };
    for (const [query, settings, words] of [
      ["?station=a", { ...webhook, url: "http://example.org" }, "https://"],
      ["?station=a", { ...webhook, kind: "alamos", url: "http://example.org" }, "https://"],
      ["?station=a", { ...webhook, secret: "geheim" }, "secret"],
      ["?station=a", { kind: "sms", numbers: ["0171 1"], secret: "geheim" }, "+49"],
      ["?station=z", webhook, "nicht im Alarmplan"],
      ["", webhook, "Dienststelle fehlt"],
    ]) {
      const reply = JSON.stringify((await admin.post(`/channels${query}`, settings)).body);
      expect(reply).toContain(words);
      expect(reply).not.toContain("geheim");
    }
    for (let count = 0; count < 8; count++) await addChannel(admin, "sms");
    await expect(addChannel(admin, "sms")).rejects.toThrow("höchstens 8");
  });
});

it("finishes a delivery that a restart cut short, and has no secret in a reply or on the disk", async () => {
  const centre = await newCentre(service);
  const webhook = await addChannel(centre.admin, "webhook", (_, count) => (count === 1 ? silence() : undefined));
  // The first SMS went out, so seven.io locks its repeat.
  const sms = await addChannel(centre.admin, "sms", (_, count) => (count === 1 ? silence() : json({ success: "402" })));
  const { id } = await centre.dispatch();
  await until(() => webhook.calls.length > 0 && sms.calls.length > 0, "the first calls");
  await service.halt();
  const files = readdirSync(service.folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  const holds = (text) => files.some((file) => readFileSync(join(file.parentPath, file.name)).includes(text));
  expect([holds("Tiere im Stall"), holds("geheim-"), holds("wache=1")]).toEqual([true, false, false]);
  await service.resume();
  expect(await statesOf(centre, id, [webhook, sms])).toEqual(["sent", "sent"]);
  const { channels } = await centre.admin.read("/channels?station=a");
  expect(channels).toEqual(
    [webhook, sms].map(({ shown }) => ({ ...shown, last: { state: "sent", detail: null, at: expect.any(String) } })),
  );
  expect(JSON.stringify(channels)).not.toMatch(/geheim-|wache=1|sealed/);
});
