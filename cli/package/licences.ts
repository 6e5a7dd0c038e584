import { readdirSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { z } from "zod";
import { DIST, ROOT } from "../build.ts";

const HEADING = `# Licences of bundled code

Leitfeuer's command, Worker and browser app hold code of these packages, and of those in \`web/licences.md\`.`;

/** No bundler names these: the Worker takes its fonts as data, and d3-delaunay has the other two built in. */
const UNNAMED = ["dejavu-fonts-ttf", "delaunator", "robust-predicates"].map(
  (name) => `node_modules/${name}/package.json`,
);

const Manifest = z.object({
  name: z.string(),
  version: z.string(),
  license: z.string().default("see below"),
  author: z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)]).optional(),
});

function readJson(...path: string[]): unknown {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

function workerSources(): string[] {
  const Metafile = z.object({ inputs: z.record(z.string(), z.unknown()) });
  return Object.keys(Metafile.parse(readJson(DIST, "worker/bundle-meta.json")).inputs);
}

function notice(folder: string): string {
  const { name, version, license, author } = Manifest.parse(readJson(folder, "package.json"));
  const texts = readdirSync(folder)
    .filter((file) => /licen[cs]e|copying|notice/i.test(file))
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const withoutText = `${author ? `By ${author}. ` : ""}The package names its licence, but has no text of it.`;
  return `## ${name} ${version} (${license})\n\n${texts.join("\n\n") || withoutText}`;
}

/** The licence of each package that has a file in the command or in the built Worker. */
export function licences(commandSources: string[]): string {
  const folders = [...commandSources, ...workerSources(), ...UNNAMED].flatMap(
    (source) => /^(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/.exec(relative(ROOT, resolve(ROOT, source)))?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => notice(join(ROOT, folder)));
  return `${[HEADING, ...notices].join("\n\n")}\n`;
}
