import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { DATABASE, deploy } from "../../cli/deploy/deploy.ts";
import { SECRETS } from "../../cli/deploy/secrets.ts";
import { PLATFORM } from "../../cli/runtime.ts";
import { leitfeuer, MAIN, scratchFolder, startProcess, startService } from "../system/rig.ts";
import { configOf } from "../workers/platform/production.ts";

const folder = scratchFolder();
const secrets = join(folder, "secrets.json");
afterAll(() => rmSync(folder, { recursive: true }));

/** An account as wrangler shows it. A step named in `failing` fails. */
function account(state = {}) {
  const cloud = { databases: [], secrets: null, changes: [], failing: "", ...state };
  const steps = {
    "d1 list": () => JSON.stringify(cloud.databases, null, 2),
    "d1 create": ([name, , jurisdiction]) => cloud.databases.push({ name, jurisdiction }),
    "secret list": () => JSON.stringify(Object.keys(cloud.secrets).map((name) => ({ name, type: "secret_text" }))),
    "d1 migrations": () => "",
    deploy(args) {
      const file = args.includes("--secrets-file") && args.at(-1);
      cloud.secrets = { ...cloud.secrets, ...(file && JSON.parse(readFileSync(file, "utf8"))) };
      cloud.uploaded = { args, file };
      return "Deployed\n  https://leitfeuer-production.konto.workers.dev\n";
    },
  };
  const wrangler = async (...args) => {
    const refuse = (errors) => ({ succeeded: false, output: "", errors });
    if (args.includes("--dry-run")) return { succeeded: cloud.failing !== "build", output: "", errors: "" };
    const step = args[0] === "deploy" ? "deploy" : args.slice(0, 2).join(" ");
    if (step === cloud.failing) return refuse("Authentication error [code: 10000]");
    if (step === "secret list" && !cloud.secrets) return refuse(`Worker "${DATABASE}" (env: production) not found.`);
    if (!step.endsWith("list")) cloud.changes.push(step);
    return { succeeded: true, output: String(steps[step](args.slice(step.split(" ").length))), errors: "" };
  };
  cloud.deploy = async (options = {}) => {
    const said = [];
    await deploy({ secrets, ...options }, wrangler, (line) => said.push(line));
    return said.join("\n");
  };
  return cloud;
}

describe("against a stand-in for wrangler", () => {
  const inEu = [{ name: DATABASE, jurisdiction: "eu" }];
  beforeEach(() => {
    rmSync(secrets, { force: true });
    for (const name of SECRETS) vi.stubEnv(name, "");
    return vi.unstubAllEnvs;
  });

  it("creates, migrates and uploads, keeps the new secrets, and leaves them alone the next time", async () => {
    const cloud = account();
    const said = await cloud.deploy();
    expect([cloud.changes, cloud.databases]).toEqual([["d1 create", "d1 migrations", "deploy"], inEu]);
    const kept = JSON.parse(readFileSync(secrets, "utf8"));
    expect([cloud.secrets, Object.keys(kept), statSync(secrets).mode & 0o777]).toEqual([kept, SECRETS, 0o600]);
    expect(said).toContain("operator invite --url https://leitfeuer-production.konto.workers.dev");
    for (const secret of Object.values(kept)) expect(said).not.toContain(secret);
    expect(existsSync(cloud.uploaded.file)).toBe(false);
    rmSync(secrets);
    expect(await cloud.deploy({ domain: "ils.example.org" })).toContain("https://ils.example.org");
    expect([cloud.changes.slice(3), cloud.secrets]).toEqual([["d1 migrations", "deploy"], kept]);
    expect(existsSync(secrets)).toBe(false);
  });

  it("sets only the missing secret, from the environment if it is there and long enough", async () => {
    const cloud = account({ databases: inEu, secrets: { AUTH_SECRET: "old" } });
    vi.stubEnv("AUTH_SECRET", "a".repeat(32));
    vi.stubEnv("OPERATOR_TOKEN", "short");
    await expect(cloud.deploy()).rejects.toThrow("OPERATOR_TOKEN braucht mindestens 32 Zeichen");
    vi.stubEnv("OPERATOR_TOKEN", "o".repeat(32));
    await cloud.deploy();
    expect(cloud.secrets).toEqual({ AUTH_SECRET: "old", OPERATOR_TOKEN: "o".repeat(32) });
  });

  it.each([null, "us"])("refuses a database whose jurisdiction is %s", async (jurisdiction) => {
    const cloud = account({ databases: [{ name: DATABASE, jurisdiction }] });
    await expect(cloud.deploy()).rejects.toThrow("nicht an die EU gebunden");
    expect(cloud.changes).toEqual([]);
  });

  it.each([
    ["build", []],
    ["d1 list", []],
    ["d1 create", []],
    ["secret list", ["d1 create"]],
    ["d1 migrations", ["d1 create"]],
    ["deploy", ["d1 create", "d1 migrations"]],
  ])("stops when %s fails, and a second run completes it", async (failing, changes) => {
    const cloud = account({ failing });
    await expect(cloud.deploy()).rejects.toThrow("Der Befehl lässt sich wiederholen");
    expect(cloud.changes).toEqual(changes);
    const made = existsSync(secrets) && JSON.parse(readFileSync(secrets, "utf8"));
    cloud.failing = "";
    await cloud.deploy();
    expect([cloud.databases, Object.keys(cloud.secrets)]).toEqual([inEu, SECRETS]);
    expect(cloud.secrets).toMatchObject(made || {});
  });

  it("does not write over a file of secrets that it cannot read", async () => {
    writeFileSync(secrets, "AUTH_SECRET=alt");
    await expect(account().deploy()).rejects.toThrow("Erwartet wird JSON");
    expect(readFileSync(secrets, "utf8")).toBe("AUTH_SECRET=alt");
  });
});

it("makes its dry run with the real wrangler and no account", { timeout: 180_000 }, async () => {
  const env = { PATH: process.env.PATH, HOME: folder };
  const running = startProcess(process.execPath, [MAIN, "deploy", "--dry-run"], { env, cwd: folder });
  expect((await running.exited)[0], running.output).toBe(0);
  for (const shown of ['env.JURISDICTION ("eu")', `env.DB (${DATABASE})`, "Der Probelauf ist bestanden"])
    expect(running.output).toContain(shown);
  expect(existsSync(join(folder, "leitfeuer-secrets.json"))).toBe(false);
});

it("refuses an address in place of a domain", async () => {
  const { code, output } = await leitfeuer("deploy", "--dry-run", "--domain", "https://ils.example.org");
  expect([code, output]).toEqual([1, expect.stringContaining("ist kein Rechnername")]);
});

describe("wrangler.toml", () => {
  const [local, production] = [configOf(undefined), configOf("production")];

  it("agrees in both environments with the embedded runtime", async () => {
    const service = await startService();
    onTestFinished(service.stop);
    const embedded = Object.keys(await service.miniflare().getBindings());
    for (const config of [local, production]) {
      const objects = config.durable_objects.bindings;
      const bindings = [...objects.map(({ name }) => name), ...config.d1_databases.map(({ binding }) => binding)];
      expect([...bindings, ...production.secrets.required].sort()).toEqual(embedded.sort());
      expect(objects).toEqual(local.durable_objects.bindings);
      expect(config.migrations.flatMap((each) => each.new_sqlite_classes).sort()).toEqual(
        objects.map((each) => each.class_name).sort(),
      );
      expect(config).toMatchObject({
        compatibility_date: PLATFORM.compatibilityDate,
        compatibility_flags: PLATFORM.compatibilityFlags,
        assets: { run_worker_first: PLATFORM.assets.run_worker_first, ...PLATFORM.assets.assetConfig },
        d1_databases: [{ migrations_dir: "migrations/d1" }],
      });
    }
    const { paths } = await (await fetch(`${service.url}/api/v1/openapi.json`)).json();
    const prefixes = PLATFORM.assets.run_worker_first.map((rule) => rule.replace(/\*$/, ""));
    expect(Object.keys(paths).filter((path) => !prefixes.some((prefix) => path.startsWith(prefix)))).toEqual([]);
  });

  it("keeps production in the EU, apart from a bare deploy, and URLs out of its logs", () => {
    expect(production.name).not.toBe(local.name);
    expect(production).toMatchObject({
      vars: { JURISDICTION: "eu" },
      secrets: { required: SECRETS },
      d1_databases: [{ database_name: DATABASE, jurisdiction: "eu" }],
      preview_urls: false,
      observability: { redact_query_string: true, logs: { invocation_logs: false }, traces: { enabled: false } },
    });
  });
});
