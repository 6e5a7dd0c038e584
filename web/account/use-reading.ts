import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import type { Failure, Outcome } from "../centre/api.ts";
import { keepAsking } from "../centre/keep-asking.ts";

export interface Reading<Reply> {
  /** The last reply, which stays while a later reading fails. */
  reply: Reply | null;
  failure: Failure | null;
  refresh(): void;
}

export function useReading<Reply>(load: () => Promise<Outcome<Reply>>): Reading<Reply> {
  const reply = useSignal<Reply | null>(null);
  const failure = useSignal<Failure | null>(null);
  const round = useSignal(0);
  useEffect(
    () =>
      keepAsking(load, (outcome) => {
        if (outcome.ok) reply.value = outcome.reply;
        failure.value = outcome.ok ? null : outcome;
      }),
    [round.value],
  );
  function refresh(): void {
    round.value += 1;
  }
  return { reply: reply.value, failure: failure.value, refresh };
}
