import { resolve } from "node:path";
import type { Command } from "commander";
import { Failure } from "../failure.ts";
import type { ServeOptions } from "../serve/serve.ts";
import { path } from "./path-argument.ts";

const DEFAULT_PORT = 8787;
const DEFAULT_DATA = ".data";

function port(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) {
    throw new Failure(`„${text}“ ist kein Port. Erlaubt sind 1 bis 65535, oder 0 für einen freien.`);
  }
  return Number(text);
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("startet den Dienst auf 127.0.0.1, mit den Beispiel-Leitstellen")
    .option("--port <N>", `Port (sonst ${DEFAULT_PORT})`, port)
    .option("--data <ORDNER>", `Datenordner (sonst ${DEFAULT_DATA})`, path)
    .option("--empty", "beginnt einen neuen Datenordner ohne Beispiel-Leitstellen, Demo und Simulator")
    .option("--no-simulator", "ohne Funkanbindung und simulierte Besatzungen")
    .action(async (options: Partial<ServeOptions>) =>
      (await import("../serve/serve.ts")).serve({
        port: DEFAULT_PORT,
        data: resolve(DEFAULT_DATA),
        simulator: true,
        ...options,
      }),
    );
}
