import { setTimeout as sleep } from "node:timers/promises";

const GLANCE_MS = 700;

/** Waits until the element has stood still for as long as a dispatcher needs to read it. Earlier presses are refused. */
export async function lookAt(desk, selector) {
  const element = desk.page.locator(selector).first();
  const picture = () =>
    element.evaluate((root) =>
      [...root.querySelectorAll("[data-aim]")]
        .map((each) => each.dataset.aim + each.getBoundingClientRect().top)
        .join(),
    );
  for (let before = null, now = await picture(); now !== before; now = await picture()) {
    before = now;
    await sleep(GLANCE_MS);
  }
}
