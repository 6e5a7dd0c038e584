import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { drizzle } from "drizzle-orm/d1";
import { migrate } from "drizzle-orm/d1/migrator";
import { convertV4MiniflareOptions, Miniflare, type V4WorkerOptions } from "miniflare";
import { randomSecret } from "../workers/centre/access/secret.ts";
import { DIST, ROOT } from "./build.ts";
import { errorCode, Failure } from "./failure.ts";

const HOST = "127.0.0.1";

export interface Runtime {
  /** Without a trailing slash. */
  url: string;
  miniflare: Miniflare;
}

/** What wrangler.toml says, for the embedded runtime, which is several times faster on sockets than `wrangler dev`. */
export const PLATFORM = {
  compatibilityDate: "2026-12-01",
  compatibilityFlags: ["nodejs_compat"],
  assets: {
    directory: join(DIST, "web"),
    run_worker_first: ["/api/*"],
    routerConfig: { has_user_worker: true },
    assetConfig: { not_found_handling: "single-page-application" },
  },
} satisfies Partial<V4WorkerOptions>;

/** workerd marks with NOSENTRY its notes on things that it has put right by itself, such as a rescheduled alarm. */
function printLog({ message }: { message: string }): void {
  if (!message.startsWith("NOSENTRY")) console.error(message);
}

const BUNDLE = join(DIST, "worker");

/** The first is the entry. */
export function workerModules(): { type: "ESModule" | "Text" | "Data"; path: string }[] {
  const parts = (ending: string): string[] =>
    readdirSync(BUNDLE)
      .filter((file) => file.endsWith(ending))
      .map((file) => join(BUNDLE, file));
  return [
    { type: "ESModule", path: join(BUNDLE, "index.js") },
    ...parts(".sql").map((path) => ({ type: "Text" as const, path })),
    ...parts(".ttf").map((path) => ({ type: "Data" as const, path })),
  ];
}

/** It stays with the data, whose second factors it encrypts. */
function authSecret(dataDir: string): string {
  const path = join(dataDir, "auth.secret");
  mkdirSync(dataDir, { recursive: true });
  if (!existsSync(path)) writeFileSync(path, randomSecret(), { mode: 0o600 });
  return readFileSync(path, "utf8");
}

function portRefused(port: number, isTaken: boolean): Failure {
  return new Failure(
    `Port ${port} ist ${isTaken ? "belegt" : "nicht erlaubt"}. Mit --port lässt sich ein anderer wählen.`,
  );
}

/** Says at once what the runtime would say only after the samples are set up. */
export async function checkPort(port: number): Promise<void> {
  const server = createServer((caller) => caller.destroy());
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    throw portRefused(port, errorCode(error) === "EADDRINUSE");
  }
  await once(server.close(), "close");
}

/** Runs the built Worker on 127.0.0.1 with a migrated D1. Port 0 takes a free one. `extra` overrides options. */
export async function startRuntime(
  port: number,
  dataDir: string,
  operatorToken: string,
  extra: Pick<V4WorkerOptions, "outboundService" | "serviceBindings"> = {},
): Promise<Runtime> {
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...PLATFORM,
      name: "leitfeuer",
      host: HOST,
      port,
      cf: false,
      handleStructuredLogs: printLog,
      resourcePersistencePath: join(dataDir, "state"),
      modulesRoot: BUNDLE,
      modules: workerModules(),
      durableObjects: {
        CENTRES: { className: "Centre", useSQLite: true },
        UCRI: { className: "UcriClient", useSQLite: true },
        CHANNELS: { className: "ChannelLine", useSQLite: true },
        WORKSHOPS: { className: "Workshop", useSQLite: true },
      },
      d1Databases: ["DB"],
      bindings: { OPERATOR_TOKEN: operatorToken, AUTH_SECRET: authSecret(dataDir) },
      ...extra,
    }),
  );
  try {
    const { origin } = await miniflare.ready;
    await migrate(drizzle(await miniflare.getD1Database("DB")), { migrationsFolder: join(ROOT, "migrations/d1") });
    return { url: origin, miniflare };
  } catch (error) {
    await miniflare.dispose().catch(() => undefined);
    if (errorCode(error) !== "ERR_ADDRESS_IN_USE") throw error;
    throw portRefused(port, true);
  }
}
