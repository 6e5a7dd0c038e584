import { useEffect } from "preact/hooks";
import type { Outcome } from "../centre/api.ts";
import { type Reading, useReading } from "./use-reading.ts";

/** Reads again after each verdict, for a page without a socket. That also tells it when its access has ended. */
export function usePolling<Reply>(load: () => Promise<Outcome<Reply>>, everyMs: number): Reading<Reply> {
  const reading = useReading(load);
  useEffect(() => {
    const timer = setTimeout(reading.refresh, everyMs);
    return (): void => clearTimeout(timer);
  }, [reading.reply, reading.failure]);
  return reading;
}
