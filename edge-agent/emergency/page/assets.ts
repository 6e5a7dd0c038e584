import { readdirSync, readFileSync } from "node:fs";
import { createRequire, stripTypeScriptTypes } from "node:module";
import { join } from "node:path";
import { Hono } from "hono";
import { getMimeType } from "hono/utils/mime";

export const ASSET_FOLDER = "browser";
const FONT_NAME = "inter.woff2";
const FONT = "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2";

/** Paths by name. In the installed package the font lies with the rest. */
export function assetFiles(): Map<string, string> {
  const folder = join(import.meta.dirname, ASSET_FOLDER);
  const names = readdirSync(folder).filter((name) => /\.(css|ts|svg|woff2)$/.test(name));
  const files = new Map(names.map((name) => [name, join(folder, name)]));
  return files.has(FONT_NAME) ? files : files.set(FONT_NAME, createRequire(import.meta.url).resolve(FONT));
}

/** Read at the start, so that a missing file shows then and not in an outage. */
export function assetRoutes(): Hono {
  const routes = new Hono();
  for (const [name, path] of assetFiles()) {
    const isScript = name.endsWith(".ts");
    const body = isScript ? stripTypeScriptTypes(readFileSync(path, "utf8")) : new Uint8Array(readFileSync(path));
    const type = getMimeType(isScript ? "script.js" : name) ?? "";
    routes.get(`/assets/${name}`, (c) => c.body(body, 200, { "Content-Type": type }));
  }
  return routes;
}
