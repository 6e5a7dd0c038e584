import { signal } from "@preact/signals";
import type { DraftReply } from "../../schema/workshop.ts";
import { read } from "../centre/api.ts";

const LOAD_WITHIN_MS = 30_000;

export const draft = signal<DraftReply | null>(null);
export const draftFailure = signal<string | null>(null);

export async function reloadDraft(): Promise<void> {
  const outcome = await read<DraftReply>("/draft", LOAD_WITHIN_MS);
  if (outcome.ok) draft.value = outcome.reply;
  draftFailure.value = outcome.ok ? null : outcome.text;
}
