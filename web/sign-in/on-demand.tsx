import { signal } from "@preact/signals";
import type { FunctionComponent, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Crashed, Starting } from "./door.tsx";

/** A page whose script is fetched when it is first drawn, so that the console's stays small. */
export function onDemand(load: () => Promise<FunctionComponent>): () => JSX.Element {
  const loaded = signal<FunctionComponent | null>(null);
  async function fetchPage(): Promise<void> {
    try {
      loaded.value = await load();
    } catch (error) {
      reportError(error);
      loaded.value = Crashed;
    }
  }
  return function OnDemand(): JSX.Element {
    useEffect(() => void fetchPage(), []);
    const Page = loaded.value;
    return Page ? <Page /> : <Starting failure={null} />;
  };
}
