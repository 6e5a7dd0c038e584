import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { z } from "zod";
import { randomSecret } from "../../workers/centre/access/secret.ts";
import { Failure } from "../failure.ts";

export const SECRETS = ["OPERATOR_TOKEN", "AUTH_SECRET"];

const MIN_LENGTH = 32;

type Values = Record<string, string>;

function readKept(file: string): Values {
  if (!existsSync(file)) return {};
  const text = readFileSync(file, "utf8");
  try {
    return z.record(z.string(), z.string()).parse(JSON.parse(text));
  } catch {
    throw new Failure(`${file}: Erwartet wird JSON wie {"OPERATOR_TOKEN": "…", "AUTH_SECRET": "…"}.`);
  }
}

/** From the environment, else from the file, else new. Cloudflare never shows one again, so a new one is kept first. */
export function secretValues(names: string[], file: string): { values: Values; made: string[] } {
  if (names.length === 0) return { values: {}, made: [] };
  const kept = readKept(file);
  const made = names.filter((name) => !process.env[name] && !kept[name]);
  for (const name of made) kept[name] = randomSecret();
  const values = Object.fromEntries(names.map((name) => [name, process.env[name] || (kept[name] ?? "")]));
  const weak = names.find((name) => !new RegExp(`^[!-~]{${MIN_LENGTH},}$`).test(values[name] ?? ""));
  if (weak) throw new Failure(`${weak} braucht mindestens ${MIN_LENGTH} Zeichen, ohne Leerzeichen und Umlaute.`);
  if (made.length > 0) writeFileSync(file, `${JSON.stringify(kept, null, 2)}\n`, { mode: 0o600 });
  return { values, made };
}
