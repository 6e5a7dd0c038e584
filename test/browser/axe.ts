import axe from "axe-core";

/**
 * Serious and critical violations of the page, or of its open dialog, one line each. All rules run in the light theme,
 * and those about colour once more in the dark one.
 */
export async function violationsOf(page, name) {
  // Evaluated from outside, since the content security policy admits no added script.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((theme) => (document.documentElement.dataset.theme || theme) === theme, colorScheme);
    const violations = await page.evaluate(
      async (options) => (await window.axe.run(document.querySelector("dialog[open]") ?? document, options)).violations,
      {
        resultTypes: ["violations"],
        ...(colorScheme === "dark" && { runOnly: ["color-contrast", "link-in-text-block"] }),
      },
    );
    for (const { id, impact, nodes } of violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      for (const { target, failureSummary } of nodes.slice(0, 3))
        found.push(`${name}, ${colorScheme}: ${id} at ${target}: ${failureSummary.replace(/\s+/g, " ")}`);
    }
  }
  return found;
}
