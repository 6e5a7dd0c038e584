import { fileURLToPath } from "node:url";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { build } from "vite";
import { expect, it, onTestFinished } from "vitest";
import { PLATFORM } from "../../../cli/runtime.ts";
import { readPlan } from "./reading.ts";
import { csvText, tables, workbookOf } from "./tables.ts";

const HANDLER = `export default {
  async fetch(request) {
    const files = (await request.json()).map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) }));
    return Response.json(await reader.readPlanFiles(files));
  },
};`;

async function startReader() {
  const entry = fileURLToPath(new URL("./reading.ts", import.meta.url));
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    build: { write: false, lib: { entry, name: "reader", formats: ["iife"] } },
  });
  const script = `${output[0].code}\n${HANDLER}`;
  const { compatibilityDate, compatibilityFlags } = PLATFORM;
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({ compatibilityDate, compatibilityFlags, cf: false, modules: true, script }),
  );
  onTestFinished(() => miniflare.dispose());
  return async (files) => {
    const body = JSON.stringify(files.map(({ name, bytes }) => ({ name, bytes: [...bytes] })));
    const response = await miniflare.dispatchFetch("http://localhost/", { method: "POST", body });
    expect(response.status).toBe(200);
    return response.json();
  };
}

it("reads code pages and a workbook with a large part inside workerd", async () => {
  const read = await startReader();
  const expected = readPlan(tables());
  for (const encoding of ["latin1", "utf16le"]) {
    const files = tables().map(({ name, rows }) => ({
      name: `${name}.csv`,
      bytes: Buffer.from(csvText(rows), encoding),
    }));
    expect(await read(files)).toEqual(expected);
  }
  const bytes = workbookOf(tables(), { "xl/theme.xml": " ".repeat(2 ** 20) });
  expect(await read([{ name: "Plan.xlsx", bytes }])).toEqual(expected);
});
