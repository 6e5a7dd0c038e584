import { type Signal, useSignal } from "@preact/signals";
import type { Outcome } from "../centre/api.ts";

interface RunningCommand {
  isBusy: Signal<boolean>;
  failure: Signal<string | null>;
  /** Resolves to whether the command was carried out. Does nothing while another is under way. */
  run(send: () => Promise<Outcome<unknown>>): Promise<boolean>;
}

export function useCommand(): RunningCommand {
  const isBusy = useSignal(false);
  const failure = useSignal<string | null>(null);
  async function run(send: () => Promise<Outcome<unknown>>): Promise<boolean> {
    if (isBusy.value) return false;
    isBusy.value = true;
    failure.value = null;
    const outcome = await send();
    isBusy.value = false;
    if (!outcome.ok) failure.value = outcome.text;
    return outcome.ok;
  }
  return { isBusy, failure, run };
}
