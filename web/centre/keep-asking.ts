import type { Outcome } from "./api.ts";

const RETRY_AFTER_MS = 2000;

/** Asks until the centre gives a verdict. Calling the result withdraws the question, and drops a late reply. */
export function keepAsking<Reply>(
  load: () => Promise<Outcome<Reply>>,
  take: (outcome: Outcome<Reply>) => void,
): () => void {
  let isWanted = true;
  async function attempt(): Promise<void> {
    const outcome = await load();
    if (!isWanted) return;
    take(outcome);
    if (!outcome.ok && !outcome.problem) timer = setTimeout(attempt, RETRY_AFTER_MS);
  }
  let timer = setTimeout(attempt);
  return (): void => {
    isWanted = false;
    clearTimeout(timer);
  };
}
