import { Doorman } from "../../cli/demo/doorman.ts";
import { askForLink } from "../../cli/operator/links.ts";
import { startService } from "../system/rig.ts";
import { faultsOf, openPage, press } from "./desk.ts";

export const OPERATOR = { name: "Betrieb", email: "betrieb@leitfeuer.example" };

/** The service as `leitfeuer serve` wires it, with those samples and without the radio. */
export async function startDemo(...samples) {
  const doorman = new Doorman();
  const service = await startService({ serviceBindings: doorman.bindings });
  const { url, operatorToken } = service;
  const [centres, access] = [{}, {}];
  async function addCentre(id, plan?) {
    centres[id] = await service.addCentre(id, plan);
    access[id] = centres[id].tokens;
  }
  for (const id of samples) await addCentre(id);
  const invitation = await askForLink("first-invitation", { url, ...OPERATOR }, operatorToken);
  doorman.open({ url, miniflare: service.miniflare(), access, simulator: true, invitation });
  return { ...service, centres, addCentre };
}

/** A browser of its own, at the start page. */
export async function arrive(browser, demo, viewport = { width: 1366, height: 768 }) {
  const page = await openPage(browser, { viewport });
  const guest = {
    page,
    faults: faultsOf(page),
    sees: (selector, text = "") => page.locator(selector, { hasText: text }).first().waitFor(),
    click: (text) => page.locator("button, a, label, summary").filter({ hasText: text, visible: true }).first().click(),
    press: (...keys) => press(page, keys),
    async takeCall(keyword, place) {
      await guest.press("F2");
      await page.keyboard.type(keyword);
      await guest.press("Tab");
      await page.keyboard.type(place);
    },
    async enterAs(role) {
      if (new URL(page.url()).pathname !== "/") await page.goto(demo.url);
      await page.locator(".start-roles b").getByText(role, { exact: true }).click();
      await page.waitForURL(({ pathname }) => pathname !== "/");
    },
  };
  await page.goto(demo.url);
  await guest.sees(".start-roles");
  return guest;
}
