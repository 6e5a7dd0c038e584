import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../cli/build.ts";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const found = (...patterns) => globSync(patterns, { cwd: ROOT, exclude: ["node_modules", "dist"] });
const PAGES = found("README.md", "docs/*.md", "samples/*/README.md");

function anchorsOf(page) {
  const headings = [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase());
  return headings.map((title) => title.replace(/[^\p{L}\d -]/gu, "").replaceAll(" ", "-"));
}

it("links only to files and headings that exist", () => {
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const exists = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it("names only source files that exist", () => {
  const named = PAGES.flatMap(
    (page) => read(page).match(/(?<=`)(cli|edge-agent|schema|test|web|workers)\/[\w./-]+(?=`)/g) ?? [],
  );
  expect(named.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

it("lists every page in the README", () => {
  expect(found("docs/*.md").filter((page) => !read("README.md").includes(`](${page}`))).toEqual([]);
});

it("names every folder in the architecture", () => {
  const folders = new Set(
    found("*/**/*.ts").flatMap((path) => path.match(/^(workers\/[^/]+|(?!workers)[^/]+)(?=\/)/)?.[0] ?? []),
  );
  expect([...folders].filter((folder) => !read("docs/architecture.md").includes(`\`${folder}/\``))).toEqual([]);
});
