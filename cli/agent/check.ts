import { readFile, stat } from "node:fs/promises";
import { z } from "zod";
import { checkAgent, type Finding } from "../../edge-agent/check.ts";
import { parseAgentConfig } from "../../edge-agent/config.ts";
import { parseConfigFile } from "../../edge-agent/config-file.ts";
import { explain } from "../failure.ts";

const OPEN_TO_OTHERS = 0o006;
const LABELS: Record<Finding["outcome"], string> = { ok: "OK", warning: "WARNUNG", failed: "FEHLER" };

async function checkSecretFile(item: string, path: string): Promise<Finding> {
  if (((await stat(path)).mode & OPEN_TO_OTHERS) === 0) return { item, outcome: "ok", detail: `${path} ist gültig.` };
  return { item, outcome: "warning", detail: `${path} ist gültig, aber für alle Benutzer offen. Abhilfe: chmod o-rw` };
}

async function examine(path: string): Promise<Finding[]> {
  const text = await readFile(path, "utf8");
  const config = parseAgentConfig(text);
  const { tokenFile } = parseConfigFile(z.object({ tokenFile: z.string().optional() }), text);
  return [
    await checkSecretFile("Konfiguration", path),
    ...(tokenFile ? [await checkSecretFile("Token-Datei", tokenFile)] : []),
    ...(await checkAgent(config)),
  ];
}

export async function checkAgentAt(path: string): Promise<void> {
  const findings = await examine(path).catch((error): Finding[] => [
    { item: "Konfiguration", outcome: "failed", detail: explain(error) },
  ]);
  for (const { item, outcome, detail } of findings) console.log(`${LABELS[outcome].padEnd(8)}${item}: ${detail}`);
  if (findings.some(({ outcome }) => outcome === "failed")) process.exitCode = 1;
}
