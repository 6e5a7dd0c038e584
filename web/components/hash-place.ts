import { signal } from "@preact/signals";

function partsOfAddress(): string[] {
  return location.hash.slice(1).split("/").filter(Boolean);
}

/** Where the user is, as the address says it: `#tabellen/fahrzeuge/17`. So the browser's Back button works. */
export const place = signal(partsOfAddress());

addEventListener("hashchange", () => {
  place.value = partsOfAddress();
});

export function goTo(link: string): void {
  location.hash = link;
  place.value = partsOfAddress();
}
