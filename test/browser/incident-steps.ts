import { expect } from "vitest";
import { centre, desk } from "./shift.ts";

export const stateOf = (id) => centre.api.read(`/incidents/${id}`);
export const openRequests = async (id) =>
  (await stateOf(id)).tasks.filter(({ kind }) => kind === "open-request").map(({ text }) => text);

export async function alarmed(keyword, zone, more = {}) {
  const { id } = (await centre.api.post("/incidents", { keyword, location: { zone }, ...more })).body;
  expect((await centre.api.post(`/incidents/${id}/alarm`)).status).toBe(200);
  await desk.sees(".incident-row", zone);
  return id;
}

export async function report(unit, ...statuses) {
  for (const status of statuses) await centre.api.post(`/units/${unit}/status`, { status });
}

/** Presses a key until the focus is on an element of that name. */
export async function goTo(name, key = "Tab", at = desk) {
  for (let presses = 0; presses < 40; presses++) {
    const focused = await at.page.evaluate(() => {
      const element = document.activeElement;
      return element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent;
    });
    if (focused.startsWith(name)) return;
    await at.press(key);
  }
  throw new Error(`${key} never led to ${name}`);
}

/** Takes one of the selected incident's actions. */
export async function act(name, at = desk) {
  await at.press("F6", "Enter");
  await at.focusIsOn("#incident-note");
  await goTo(name, "Tab", at);
  await at.press("Enter");
}

export async function more(letter) {
  await act("Mehr");
  await desk.focusIsOn("[role=menuitem]");
  await desk.press(letter);
  await desk.focusIsOn("dialog *");
}

export const dialogIsGone = (at = desk) => at.page.locator("dialog").waitFor({ state: "detached" });
