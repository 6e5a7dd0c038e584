import { signal } from "@preact/signals";

function partsOfAddress(): string[] {
  return location.hash.slice(1).split("/").filter(Boolean);
}

/** Where the planner is, as the address says it: `#tabellen/fahrzeuge/17`. So the browser's Back button works. */
export const place = signal(partsOfAddress());

addEventListener("hashchange", () => {
  place.value = partsOfAddress();
});
