import { z } from "zod";

const MAX_CONFIG_CHARACTERS = 1_000_000;
const MAX_FAULTS_SHOWN = 10;
const german = z.locales.de().localeError;

/** Throws an Error that names each faulty field in German. It never quotes a value, which might be the token. */
export function parseConfigFile<Shape extends z.ZodType>(shape: Shape, text: string): z.output<Shape> {
  const result = shape.safeParse(readJson(text), {
    error: (issue) => (issue.code === "invalid_type" && issue.input === undefined ? "fehlt" : german(issue)),
  });
  if (result.success) return result.data;
  const faults = result.error.issues
    .slice(0, MAX_FAULTS_SHOWN)
    .map((issue) => `  ${z.core.toDotPath(issue.path) || "Oberste Ebene"}: ${issue.message}`);
  throw new Error(["Die Konfiguration ist fehlerhaft:", ...faults].join("\n"));
}

function readJson(text: string): unknown {
  if (text.length > MAX_CONFIG_CHARACTERS) throw new Error("Die Konfiguration ist länger als eine Million Zeichen.");
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    const place = /\(line (\d+) column (\d+)\)$/.exec(String(error));
    throw new Error(
      `Die Konfiguration ist kein gültiges JSON${place ? ` (Zeile ${place[1]}, Spalte ${place[2]})` : ""}.`,
    );
  }
}
