import { readdirSync, readFileSync } from "node:fs";
import { createRequire, stripTypeScriptTypes } from "node:module";
import { join } from "node:path";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";

const FOLDER = join(import.meta.dirname, "browser");
const FONT = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";

/** Read at the start, so that a missing file shows then and not in an outage. */
export function assetRoutes(): Hono {
  const paths = readdirSync(FOLDER)
    .filter((name) => /\.(css|ts|svg)$/.test(name))
    .map((name): [string, string] => [name, join(FOLDER, name)]);
  const routes = new Hono();
  for (const [name, path] of new Map(paths).set("inter.woff2", createRequire(import.meta.url).resolve(FONT))) {
    const isScript = name.endsWith(".ts");
    const body = isScript ? stripTypeScriptTypes(readFileSync(path, "utf8")) : new Uint8Array(readFileSync(path));
    const type = getMimeType(isScript ? "script.js" : name) ?? "";
    routes.get(`/assets/${name}`, (c) => c.body(body, 200, { "Content-Type": type }));
  }
  return routes;
}
