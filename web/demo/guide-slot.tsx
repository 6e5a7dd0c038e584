import { useSignal } from "@preact/signals";
import type { FunctionComponent, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { centreId } from "../centre/api.ts";
import { wantsGuide } from "./visitor.ts";

/** The guide's script is fetched only where the demo's start page has asked for it. The console works without it. */
export function GuideSlot(): JSX.Element | null {
  const loaded = useSignal<FunctionComponent | null>(null);
  useEffect(() => {
    if (!wantsGuide(centreId())) return;
    import("./guide.tsx").then(({ Guide }) => {
      loaded.value = Guide;
    }, console.warn);
  }, []);
  const Guide = loaded.value;
  return Guide && <Guide />;
}
