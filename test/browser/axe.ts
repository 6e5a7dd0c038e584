import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

const OPTIONS = {
  light: { resultTypes: ["violations"] },
  dark: { resultTypes: ["violations"], runOnly: ["color-contrast", "link-in-text-block"] },
};

/**
 * axe indexes and measures the whole document even for a dialog, and nearly all of a console is tiles and map. Runs in
 * the page, and returns how to put them back.
 */
function setBulkAside(everyTile) {
  const dialog = document.querySelector("dialog[open]");
  const bulk = dialog ? "main :is(.board-group > ul, .leaflet-map-pane)" : ".board-group:nth-child(n + 4) > ul";
  const parts = everyTile ? [] : [...document.querySelectorAll(bulk)].filter((part) => !dialog?.contains(part));
  const places = parts.map((part) => [part, new Comment()]);
  for (const [part, mark] of places) part.replaceWith(mark);
  return () => {
    for (const [part, mark] of places) mark.replaceWith(part);
  };
}

async function runAxe(options) {
  return (await window.axe.run(document.querySelector("dialog[open]") ?? document, options)).violations;
}

/**
 * Serious and critical violations of the page, or of its open dialog, one line each. All rules run in the light theme,
 * and those about colour once more in the dark one. Of the console's board only the first groups are read, unless
 * `everyTile` is set.
 */
export async function violationsOf(page, name, { everyTile = false } = {}) {
  // Evaluated from outside, since the content security policy admits no added script.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  const isDark = await page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches);
  const putBack = await page.evaluateHandle(setBulkAside, everyTile);
  const found = [];
  for (const colorScheme of isDark ? ["dark", "light"] : ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((theme) => (document.documentElement.dataset.theme || theme) === theme, colorScheme);
    for (const { id, impact, nodes } of await page.evaluate(runAxe, OPTIONS[colorScheme])) {
      if (impact !== "serious" && impact !== "critical") continue;
      for (const { target, failureSummary } of nodes.slice(0, 3))
        found.push(`${name}, ${colorScheme}: ${id} at ${target}: ${failureSummary.replace(/\s+/g, " ")}`);
    }
  }
  await putBack.evaluate((run) => run());
  return found;
}
