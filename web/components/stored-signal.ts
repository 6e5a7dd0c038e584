import { type Signal, signal } from "@preact/signals";
import { centreId } from "../centre/api.ts";

/** Survives a reload of this tab. Where the browser refuses storage, it is an ordinary signal. */
export function storedSignal<Value extends object>(name: string, empty: Value): Signal<Value> {
  const key = `${centreId()}/${name}`;
  const stored = signal(empty);
  try {
    stored.value = { ...empty, ...JSON.parse(sessionStorage.getItem(key) ?? "{}") };
  } catch (error) {
    console.warn(error);
  }
  stored.subscribe((value) => {
    try {
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch (error) {
      console.warn(error);
    }
  });
  return stored;
}
