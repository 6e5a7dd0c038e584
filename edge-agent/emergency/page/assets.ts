import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";

const FOLDER = join(import.meta.dirname, "browser");
const FONT = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";

/** Read at the start, so that a missing file shows then and not in an outage. */
export function assetRoutes(): Hono {
  const paths = readdirSync(FOLDER)
    .filter((name) => /\.(css|js|svg)$/.test(name))
    .map((name): [string, string] => [name, join(FOLDER, name)]);
  const routes = new Hono();
  for (const [name, path] of new Map(paths).set("inter.woff2", createRequire(import.meta.url).resolve(FONT))) {
    const bytes = new Uint8Array(readFileSync(path));
    routes.get(`/assets/${name}`, (c) => c.body(bytes, 200, { "Content-Type": getMimeType(name) ?? "" }));
  }
  return routes;
}
