import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/d1";
import { migrate } from "drizzle-orm/d1/migrator";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { unstable_readConfig } from "wrangler";
import { DIST, ROOT } from "../../../cli/build.ts";
import { setUpCentre } from "../../../cli/demo/centres.ts";
import { randomTokens } from "../../../cli/demo/tokens.ts";
import { randomSecret } from "../../../workers/centre/access/secret.ts";
import { clientFor } from "../../system/rig.ts";

export function configOf(env) {
  return unstable_readConfig({ config: join(ROOT, "wrangler.toml"), env }, { hideWarnings: true });
}

/** The built Worker with the bindings of wrangler.toml's production, inside stand-in.js. It reaches no other host. */
export async function startProduction(outside) {
  const config = configOf("production");
  const bundle = join(DIST, "worker");
  const parts = (ending, type) =>
    readdirSync(bundle)
      .filter((file) => file.endsWith(ending))
      .map((file) => ({ type, path: join(bundle, file) }));
  const contents = readFileSync(join(import.meta.dirname, "stand-in.js"), "utf8");
  const secrets = Object.fromEntries(config.secrets.required.map((name) => [name, randomSecret()]));
  const log = [];
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      compatibilityDate: config.compatibility_date,
      compatibilityFlags: config.compatibility_flags,
      host: "127.0.0.1",
      cf: false,
      handleStructuredLogs: ({ message }) => log.push(message),
      modulesRoot: bundle,
      modules: [
        { type: "ESModule", path: join(bundle, "stand-in.js"), contents },
        ...parts(".js", "ESModule"),
        ...parts(".sql", "Text"),
        ...parts(".ttf", "Data"),
      ],
      durableObjects: Object.fromEntries(
        config.durable_objects.bindings.map(({ name, class_name }) => [
          name,
          { className: class_name, useSQLite: true },
        ]),
      ),
      d1Databases: config.d1_databases.map(({ binding }) => binding),
      bindings: { ...config.vars, ...secrets },
      outboundService: outside,
    }),
  );
  const { origin: url } = await miniflare.ready;
  const d1 = await miniflare.getD1Database("DB");
  await migrate(drizzle(d1), { migrationsFolder: join(ROOT, config.d1_databases[0].migrations_dir) });
  const standIn = async (order = {}) => (await clientFor(url, "").post("/stand-in", order)).body;
  return {
    url,
    d1,
    log,
    standIn,
    operatorToken: secrets.OPERATOR_TOKEN,
    async addCentre(id, plan) {
      const tokens = randomTokens();
      await setUpCentre(url, secrets.OPERATOR_TOKEN, id, tokens);
      const base = `${url}/api/v1/centres/${id}`;
      const admin = clientFor(base, tokens.admin);
      const { status, body } = await admin.post("/plans", plan);
      if (status !== 201) throw new Error(body.detail);
      return {
        id,
        base,
        tokens,
        admin,
        api: clientFor(base, tokens.dispatcher),
        query: async (sql) => (await standIn({ centre: id, sql })).rows,
        evict: () => standIn({ centre: id, evict: true }),
      };
    },
    stop: () => miniflare.dispose(),
  };
}
