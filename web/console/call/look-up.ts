import { computed, signal, useSignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { PlacesReply } from "../../../schema/places.ts";
import { read } from "../../centre/api.ts";

const SHORTEST_TEXT = 3;
/** So long an alarm waits for the search. After that it goes by what the console found, which is marked as unchecked. */
const AWAITED_MS = 1000;
const REPLY_WITHIN_MS = 10_000;

const awaited = signal<object | null>(null);

export const isPlaceAwaited = computed(() => awaited.value !== null);

interface LookUp {
  /** The last question is overdue, or has failed. */
  isSilent: boolean;
  ask(text: string): Promise<PlacesReply | null>;
}

export function useLookUp(): LookUp {
  const isSilent = useSignal(false);
  const last = useRef<object | null>(null);
  async function ask(text: string): Promise<PlacesReply | null> {
    if (text.trim().length < SHORTEST_TEXT) return null;
    const question = {};
    [last.current, awaited.value] = [question, question];
    function settle(hasAnswer: boolean): void {
      if (awaited.peek() === question) awaited.value = null;
      if (last.current === question) isSilent.value = !hasAnswer;
    }
    const timer = setTimeout(settle, AWAITED_MS, false);
    const outcome = await read<PlacesReply>(`/places?q=${encodeURIComponent(text)}`, REPLY_WITHIN_MS);
    clearTimeout(timer);
    // Only once the caller has put the reply into the form may a waiting alarm go on.
    setTimeout(settle, 0, outcome.ok);
    return outcome.ok ? outcome.reply : null;
  }
  return { isSilent: isSilent.value, ask };
}
