import { effect, signal } from "@preact/signals";
import { centreId } from "./api.ts";
import { agents } from "./records.ts";

/** The addresses of the agents' emergency pages, the active agent's first. */
export const emergencyPages = signal<string[]>([]);

/** They are needed most when the centre cannot be asked for them, so the browser keeps them. */
export function keepEmergencyPages(): void {
  const key = `${centreId()}/emergency-pages`;
  try {
    const stored: string[] = JSON.parse(localStorage.getItem(key) ?? "[]");
    emergencyPages.value = stored.filter((url) => /^https?:\/\//i.test(url));
  } catch (error) {
    console.warn(error);
  }
  effect(() => {
    if (agents.value.length === 0) return;
    const pages = [...new Set(agents.value.flatMap(({ emergencyUrl }) => emergencyUrl ?? []))];
    emergencyPages.value = pages;
    try {
      localStorage.setItem(key, JSON.stringify(pages));
    } catch (error) {
      console.warn(error);
    }
  });
}
