import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Outcome } from "../centre/api.ts";
import { keepAsking } from "../centre/keep-asking.ts";

const TYPING_PAUSE_MS = 150;

interface Answer<Reply> {
  outcome: Outcome<Reply> | null;
  /** The outcome belongs to an earlier question. */
  isStale: boolean;
}

/** Asks anew once `question` has stood for a moment. Null asks nothing. */
export function useAnswer<Reply>(question: string | null, load: () => Promise<Outcome<Reply>>): Answer<Reply> {
  const last = useSignal<{ question: string; outcome: Outcome<Reply> } | null>(null);
  useEffect(() => {
    if (question === null) return;
    let withdraw: (() => void) | undefined;
    const timer = setTimeout(() => {
      withdraw = keepAsking(load, (outcome) => {
        last.value = { question, outcome };
      });
    }, TYPING_PAUSE_MS);
    return (): void => {
      clearTimeout(timer);
      withdraw?.();
    };
  }, [question]);
  if (question === null) return { outcome: null, isStale: false };
  return { outcome: last.value?.outcome ?? null, isStale: last.value?.question !== question };
}
