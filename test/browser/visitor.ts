import { faultsOf, openPage } from "./desk.ts";

const TELEPHONE = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };

/** Somebody with that grant, in a browser of their own, far from the centre's time zone. */
export async function visit(browser, centre, grant, device: object = TELEPHONE, prepare = async (_page) => {}) {
  const page = await openPage(browser, { ...device, timezoneId: "America/Chicago" });
  const faults = faultsOf(page);
  await prepare(page);
  await page.goto((await centre.admin.post("/sign-in-links", grant)).body.url);
  const visitor = {
    page,
    faults,
    /** Also fails if the page is wider than the screen. */
    async sees(selector, text) {
      await page.locator(selector, { hasText: text }).first().waitFor();
      const width = await page.evaluate(() => document.documentElement.scrollWidth);
      if (width > page.viewportSize().width) throw new Error(`The page is ${width} px wide at "${text}".`);
    },
    field: (label) => page.getByLabel(label, { exact: true }),
    click: (name) => page.getByRole("button", { name, exact: true }).last().click(),
    open: (name) => page.getByRole("link", { name }).first().click(),
    async fill(values) {
      for (const [label, value] of Object.entries(values)) await visitor.field(label).fill(value);
    },
    /** Fills the open dialog and sends it. */
    async submit(values) {
      await visitor.fill(values);
      await page.locator('dialog [type="submit"]').click();
      await page.locator("dialog").waitFor({ state: "detached" });
    },
    async download(name) {
      const [file] = await Promise.all([page.waitForEvent("download"), visitor.click(name)]);
      return file.suggestedFilename();
    },
  };
  return visitor;
}
