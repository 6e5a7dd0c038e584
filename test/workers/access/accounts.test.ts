import { globSync } from "node:fs";
import { DatabaseSync } from "node:sqlite";
import { describe, expect, it } from "vitest";
import { CLOSE_ACCESS_ENDED } from "../../../schema/heartbeat.ts";
import { networkOf } from "../../../workers/access/client-network.ts";
import { clientFor, MAIN, startProcess } from "../../system/rig.ts";
import { plan, useCentre } from "../centre/fixture.ts";
import { browser, codeOf, invite, newMember, PASSWORD, totp, watchWith } from "./people.ts";

const the = useCentre();
const NEW_PASSWORD = "vier Tanker vor dem Tor";

const at = (path, centre = the.centre) => `/centres/${centre.id}${path}`;
const member = (email, grant?) => newMember(the.service, the.centre, email, grant);
const watchAs = (person) => watchWith(the.centre, person.headersFor(at("/socket")));
const codeIn = async (reply) => (await reply).body.code;
const audit = async () => (await the.centre.admin.read("/audit")).entries.map(({ action }) => action).reverse();

async function memberPath(email, centre = the.centre) {
  return `/members/${(await centre.admin.read("/members")).members.find((each) => each.email === email).id}`;
}

async function expireLinks() {
  await the.service.halt();
  for (const file of globSync(`${the.service.folder}/state/do/**/*.sqlite`)) {
    using database = new DatabaseSync(file);
    if (!database.prepare("select 1 from sqlite_master where name = 'credentials'").get()) continue;
    database.prepare("update credentials set expires_at = ? where kind = 'link'").run(new Date().toISOString());
  }
  await the.service.resume();
}

async function operatorCommand(...args) {
  const env = { ...process.env, OPERATOR_TOKEN: the.service.operatorToken };
  const running = startProcess(process.execPath, [MAIN, "operator", ...args, "--url", the.service.url], { env });
  return { code: (await running.exited)[0], output: running.output };
}

it("leads from the one-time command to a centre's admin, and keeps the operator out of the centre", async () => {
  const invited = await operatorCommand("invite", "--email", "Betrieb@example.org");
  const operator = browser(the.service);
  await operator.post("/account/invitation", { code: invited.output.match(/#(\S+)/)[1], password: PASSWORD });
  expect(await operatorCommand("invite", "--email", "zweiter@example.org")).toEqual({
    code: 1,
    output: expect.stringMatching(/^Es gibt schon/),
  });

  const create = (id) => operator.post("/operator/centres", { id, name: "ILS Neu" });
  expect((await create("neu")).body).toMatchObject({ hasAdmin: false, hasPlan: false });
  expect([await codeIn(create("neu")), await codeIn(create("konto"))]).toEqual(["already-exists", "invalid-request"]);
  const inviteAdmin = (email) => operator.post("/operator/centres/neu/invitations", { name: "Leitung", email });
  const [spare, code] = [
    codeOf(await inviteAdmin("betrieb@example.org")),
    codeOf(await inviteAdmin("leitung@example.org")),
  ];
  const admin = browser(the.service);
  expect((await admin.post("/account/link", { code })).body).toMatchObject({
    centreName: "ILS Neu",
    hasAccount: false,
  });
  await admin.post("/account/invitation", { code, password: PASSWORD });
  const { body: session } = await admin.enter("neu");
  expect(session).toMatchObject({ centre: "neu", role: "admin", name: "Leitung" });

  const { members } = await admin.read("/centres/neu/members");
  expect(await codeIn(operator.post("/account/invitation", { code: spare }))).toBe("invalid-link");
  expect(await codeIn(inviteAdmin("betrieb@example.org"))).toBe("already-exists");
  expect(await codeIn(operator.post("/account/centre-session", { centre: "neu", membership: members[0].id }))).toBe(
    "forbidden",
  );
  expect(await codeIn(admin.request("DELETE", `/centres/neu/members/${members[0].id}`))).toBe("last-admin");
  const [{ id }] = (await operator.read("/operator/operators")).operators;
  expect(await codeIn(operator.request("DELETE", `/operator/operators/${id}`))).toBe("last-admin");
  expect((await operator.read("/operator/centres")).centres.map((each) => each.name)).toEqual([plan.name, "ILS Neu"]);
  expect((await operator.read("/operator/audit")).entries).toContainEqual(
    expect.objectContaining({ action: "centre-created", subject: "ILS Neu" }),
  );

  const actors = (await operator.read("/operator/audit")).entries.map(({ actor }) => actor);
  expect([actors.at(0), actors.at(-1)]).toEqual(["Betrieb", null]);
  expect((await the.centre.admin.read("/audit")).entries[0]).toMatchObject({ action: "token-created", actor: null });

  await operator.post("/account/invitation", { code: await invite(the.centre, "betrieb@example.org") });
  const codes = [codeOf(await the.centre.admin.post(`${await memberPath("betrieb@example.org")}/recovery`))];
  const recover = () => browser(the.service).post("/account/recovery", { codes, password: NEW_PASSWORD });
  expect(await codeIn(recover())).toBe("more-links-required");
  codes.push((await operatorCommand("recover", "--email", "betrieb@example.org")).output.match(/#(\S+)/)[1]);
  expect((await recover()).status).toBe(204);
});

it("publishes a new centre's plan from the command line, and no faulty one", async () => {
  const token = "t".repeat(32);
  const deployment = clientFor(`${the.service.url}/api/v1/centres/leer`, the.service.operatorToken);
  await deployment.request("PUT", "", { tokens: [{ name: "Planimport", role: "admin", token }] });
  const run = async (LEITFEUER_TOKEN, ...args) => {
    const running = startProcess(process.execPath, [MAIN, "plan", ...args], {
      env: { ...process.env, LEITFEUER_TOKEN },
    });
    return [(await running.exited)[0], running.output];
  };
  const publish = (path, given = token, url = the.service.url) =>
    run(given, "publish", path, "--url", url, "--centre", "leer");
  const faulty = "samples/nachbar/Fahrzeuge.csv";
  expect(await publish(faulty)).toEqual([1, (await run("", "check", faulty))[1]]);
  expect(await publish("samples/nachbar", "falsch")).toEqual([1, expect.stringContaining("LEITFEUER_TOKEN braucht")]);
  expect(await publish("samples/nachbar")).toEqual([0, expect.stringContaining("als Fassung 1.")]);
  expect((await clientFor(`${the.service.url}/api/v1/centres/leer`, token).read("/plan")).version).toBe(1);
});

it("shows a planner the proposal with every unit at home", async () => {
  const { token } = (
    await the.centre.admin.post("/tokens", { name: "Planung", role: "planner", area: plan.areas[0].id })
  ).body;
  const ask = async (client) => (await client.post("/proposals", { keyword: "B 3", location: { zone: "A" } })).body;
  const atHome = await ask(the.api);
  const { number } = await the.dispatch();
  expect(JSON.stringify((await ask(the.api)).passedOver)).toContain(number);
  expect(await ask(clientFor(the.centre.base, token))).toEqual(atHome);
});

it("signs nobody in with the token that D1 holds of a sign-in", async () => {
  const person = await member("abzug@example.org");
  const { results } = await (await the.service.miniflare().getD1Database("DB"))
    .prepare("select token from sign_ins")
    .all();
  const cookie = person
    .headersFor("/account")
    .Cookie.split("; ")
    .find((pair) => results.some(({ token }) => pair.includes(token)));
  const statusWith = async (Cookie) => (await person.request("GET", "/account", undefined, { Cookie })).status;
  const bare = cookie.slice(0, cookie.lastIndexOf("."));
  expect([await statusWith(cookie), await statusWith(bare), await statusWith(`${bare}.${"A".repeat(43)}%3D`)]).toEqual([
    200, 401, 401,
  ]);
});

describe("an invitation", () => {
  it("works once, however many try at the same time", async () => {
    const code = await invite(the.centre, "einmal@example.org");
    const accept = () => browser(the.service).post("/account/invitation", { code, password: PASSWORD });
    expect((await Promise.all([accept(), accept()])).filter(({ status }) => status === 204)).toHaveLength(1);
    expect(await codeIn(accept())).toBe("invalid-link");
    expect(await the.centre.admin.read("/members")).toMatchObject({ members: [{ name: "einmal" }], invitations: [] });
  });

  it("gives a new account to someone who left and has forgotten the password", async () => {
    const email = "zurueck@example.org";
    const before = await member(email);
    await (await the.service.miniflare().getD1Database("DB")).exec("update accounts set created_at = 0");
    const code = await invite(the.centre, email, { role: "observer" });
    const accept = () => browser(the.service).post("/account/invitation", { code, password: NEW_PASSWORD });
    expect(await codeIn(accept())).toBe("already-exists");
    await the.centre.admin.request("DELETE", await memberPath(email));
    expect([(await accept()).status, (await before.read("/account")).status]).toEqual([204, 401]);
  });

  it("can be withdrawn, sets no password of an existing account, and needs a scope that fits", async () => {
    await member("da@example.org");
    const code = await invite(the.centre, "da@example.org", { role: "commander", station: "a" });
    const accept = () => codeIn(browser(the.service).post("/account/invitation", { code, password: NEW_PASSWORD }));
    expect(await accept()).toBe("already-exists");
    await the.centre.admin.request(
      "DELETE",
      `/invitations/${(await the.centre.admin.read("/members")).invitations[0].id}`,
    );
    expect(await accept()).toBe("invalid-link");
    for (const grant of [{ role: "kez" }, { role: "author", station: "z" }, { role: "admin", station: "a" }]) {
      expect(await codeIn(the.centre.admin.post("/invitations", { name: "X", email: "x@example.org", ...grant }))).toBe(
        "invalid-scope",
      );
    }
  });
});

it("lets a dispatcher work, reconnect and be revoked while D1 is down", async () => {
  const person = await member("schicht@example.org");
  const tables = ["accounts", "sign_ins", "passwords", "attempts", "centres", "account_centres", "plan_versions"];
  const rename = async (from, to) =>
    (await the.service.miniflare().getD1Database("DB")).exec(
      tables.map((table) => `alter table ${table}${from} rename to ${table}${to}`).join("\n"),
    );
  const [{ id: membership }] = (await person.read("/account")).memberships;
  await rename("", "_gone");
  try {
    await the.service.restart();
    expect(await codeIn(browser(the.service).signIn("schicht@example.org"))).toBe("unavailable");
    expect((await person.read("/account")).code).toBe("unavailable");
    const { closed } = await watchAs(person);
    const { id } = (await person.post(at("/incidents"), { keyword: "B 1", location: { zone: "A" } })).body;
    expect((await person.post(at(`/incidents/${id}/alarm`))).body.assignments).toHaveLength(1);
    expect((await the.api.journal()).map(({ actor }) => actor)).toContainEqual({ role: "dispatcher", name: "schicht" });
    await the.centre.admin.request("DELETE", `/members/${membership}`);
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
  } finally {
    await rename("_gone", "");
  }
  expect(await codeIn(person.post("/account/centre-session", { centre: the.centre.id, membership }))).toBe("forbidden");
  expect((await audit()).slice(-4)).toEqual(["invited", "joined", "signed-in", "removed"]);
});

describe("revoking", () => {
  it("a session closes its socket, and its sign-in cannot bring it back", async () => {
    const person = await member("weg@example.org");
    const { closed } = await watchAs(person);
    const [{ id }] = (await the.centre.admin.read("/sessions")).sessions;
    await Promise.all([
      person.enter(the.centre.id),
      the.centre.admin.request("DELETE", `/sessions/${id}`),
      person.enter(the.centre.id),
    ]);
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    expect(await codeIn(person.enter(the.centre.id))).toBe("unauthenticated");
    expect((await person.read(at("/session"))).status).toBe(401);
    await person.signIn("weg@example.org");
    expect((await person.enter(the.centre.id)).status).toBe(200);

    const copied = person.headersFor("/account");
    await person.request("DELETE", at("/session"));
    await expect.poll(async () => (await person.request("GET", "/account", undefined, copied)).status).toBe(401);
  });

  it.each(["valid", "expired"])("a sign-in link ends its sessions and no others, when it is %s", async (state) => {
    const newLink = async () => (await the.centre.admin.post("/sign-in-links", {})).body.url.split("/api/v1")[1];
    const [link, desks] = [await newLink(), [browser(the.service), browser(the.service), browser(the.service)]];
    for (const desk of desks.slice(0, 2)) await desk.request("GET", link);
    if (state === "expired") {
      await expireLinks();
      expect((await desks[2].request("GET", link)).headers.get("Location")).toContain("ungueltig");
    }
    await desks[2].request("GET", await newLink());
    const { closed } = await watchAs(desks[0]);
    const { id } = (await the.centre.admin.read("/sessions")).sessions.find(({ kind }) => kind === "link");
    await the.centre.admin.request("DELETE", `/sessions/${id}`);
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    const answers = await Promise.all(desks.map((desk) => desk.request("GET", at("/session"))));
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 200]);
  });

  it("a token closes its socket, and no list shows the token", async () => {
    const { id, token } = (await the.centre.admin.post("/tokens", { name: "Lage", role: "observer" })).body;
    const { closed } = await watchWith(the.centre, { Authorization: `Bearer ${token}` });
    const listed = JSON.stringify(await the.centre.admin.read("/tokens"));
    expect([listed.includes(id), listed.includes(token)]).toEqual([true, false]);
    await the.centre.admin.request("DELETE", `/tokens/${id}`);
    expect(await closed).toBe(CLOSE_ACCESS_ENDED);
    expect((await audit()).slice(-2)).toEqual(["token-created", "token-revoked"]);
  });
});

describe("guessing", () => {
  it("stops the stranger, not the owner, and tells nothing of who has an account", async () => {
    const desk = await member("ziel@example.org");
    const stranger = browser(the.service);
    const [known, unknown] = [
      await stranger.signIn("ziel@example.org", "falsch"),
      await stranger.signIn("niemand@example.org", "falsch"),
    ];
    expect([known.body.code, known.body]).toEqual(["wrong-credentials", unknown.body]);
    const burst = await Promise.all(Array.from({ length: 12 }, () => stranger.signIn("ziel@example.org", "falsch")));
    expect(burst.filter(({ status }) => status === 429)).toHaveLength(3);
    expect((await stranger.signIn("ziel@example.org")).body).toMatchObject({
      code: "too-many",
      detail: expect.stringContaining("schon einmal angemeldet"),
    });
    expect((await desk.signIn("ziel@example.org")).status).toBe(200);
    expect((await browser(the.service, "192.0.2.2").signIn("ziel@example.org")).status).toBe(200);
  });

  it("is counted for an IPv6 subscriber's whole network", () => {
    const addresses = ["2001:db8::1", "2001:0DB8:0:0:a:b:c:d", "2001:db8:0:1::", "192.0.2.1"];
    expect(addresses.map(networkOf)).toEqual(["2001:db8:0:0", "2001:db8:0:0", "2001:db8:0:1", "192.0.2.1"]);
  });
});

it("demands a second factor, takes each code once, and stops guesses without shutting the owner out", async () => {
  const email = "faktor@example.org";
  const person = await member(email);
  const { closed } = await watchAs(person);
  await the.centre.admin.request("PUT", "/access-policy", { secondFactorRequired: true });
  expect(await closed).toBe(CLOSE_ACCESS_ENDED);
  expect(await codeIn(person.enter(the.centre.id))).toBe("second-factor-required");
  const { uri, backupCodes } = (await person.post("/account/second-factor", { password: PASSWORD })).body;
  expect((await person.post("/account/second-factor/confirmation", { code: totp(uri) })).status).toBe(204);
  expect((await person.enter(the.centre.id)).status).toBe(200);

  for (const code of backupCodes)
    expect(code).toMatch(/^[ACDEFHJKLMNPRTWXY34679]{4}(-[ACDEFHJKLMNPRTWXY34679]{4}){2}$/);
  const finish = async (who, code) => (await who.post("/account/session/second-factor", { code })).status;
  const other = browser(the.service);
  for (const code of [totp(uri), backupCodes[0]]) {
    const first = browser(the.service);
    expect((await first.signIn(email)).body).toEqual({ needsSecondFactor: true });
    expect((await first.read("/account")).status).toBe(401);
    expect([await finish(first, code), (await first.read("/account")).secondFactor]).toEqual([204, true]);
    await other.signIn(email);
    expect(await finish(other, code)).toBe(401);
  }
  for (let round = 0; round < 2; round++) {
    for (let guess = 0; guess < 4; guess++) expect(await finish(other, `falsch-${guess}`)).toBe(401);
    await other.signIn(email);
  }
  expect(await finish(other, backupCodes[1])).toBe(429);
  await person.signIn(email);
  expect(await finish(person, backupCodes[1].toLowerCase().replaceAll("-", " "))).toBe(204);

  await person.enter(the.centre.id);
  await person.post("/account/second-factor/removal", { password: PASSWORD });
  expect((await person.read(at("/session"))).status).toBe(401);
});

it("ends the other sessions with a change of password", async () => {
  const [here, there] = [await member("wechsel@example.org"), browser(the.service)];
  await there.signIn("wechsel@example.org");
  await there.enter(the.centre.id);
  const { closed } = await watchAs(there);
  expect(await codeIn(here.post("/account/password", { current: "falsch", password: NEW_PASSWORD }))).toBe(
    "wrong-credentials",
  );
  await here.post("/account/password", { current: PASSWORD, password: NEW_PASSWORD });
  expect(await closed).toBe(CLOSE_ACCESS_ENDED);
  expect([(await here.read(at("/session"))).name, (await there.read("/account")).status]).toEqual(["wechsel", 401]);
  expect((await there.signIn("wechsel@example.org", NEW_PASSWORD)).status).toBe(200);
});

it("recovers an account only with a link from each of its centres", async () => {
  const email = "beide@example.org";
  const [person, second] = [await member(email), await the.service.addCentre("zweite", plan)];
  await person.post("/account/invitation", { code: await invite(second, email) });
  const { uri } = (await person.post("/account/second-factor", { password: PASSWORD })).body;
  await person.post("/account/second-factor/confirmation", { code: totp(uri) });
  const { closed } = await watchAs(person);
  const linkFrom = async (centre) => codeOf(await centre.admin.post(`${await memberPath(email, centre)}/recovery`));
  const recover = (...codes) => browser(the.service).post("/account/recovery", { codes, password: NEW_PASSWORD });
  const codes = [await linkFrom(the.centre), await linkFrom(second)];
  expect(await codeIn(recover(codes[0], codes[0]))).toBe("more-links-required");
  expect((await recover(...codes)).status).toBe(204);
  expect(await closed).toBe(CLOSE_ACCESS_ENDED);
  expect(await codeIn(recover(...codes))).toBe("invalid-link");
  expect((await person.signIn(email, NEW_PASSWORD)).body).toEqual({ needsSecondFactor: false });
});
