import { batch, signal } from "@preact/signals";
import type { DraftReply, DraftState, Edit, EditedReply } from "../../schema/workshop.ts";
import { type Failure, type Outcome, read, submit } from "../centre/api.ts";
import { chosenDistrict } from "./place.ts";

const LOAD_WITHIN_MS = 30_000;
const CHECK_EVERY_MS = 3000;

export const draft = signal<DraftReply | null>(null);
/** Set while the draft cannot be read. What is shown may then be out of date. */
export const draftFailure = signal<Failure | null>(null);
export const isSaving = signal(false);

let lastTurn: Promise<unknown> = Promise.resolve();

/** Readings and edits go one at a time, so that a late reply never replaces a newer draft. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = lastTurn.then(work, work);
  lastTurn = turn;
  return turn;
}

/** The route for the draft that is open. */
export function draftPath(path: string): string {
  if (chosenDistrict === null) return path;
  return `${path}${path.includes("?") ? "&" : "?"}area=${encodeURIComponent(chosenDistrict)}`;
}

async function load(): Promise<void> {
  const outcome = await read<DraftReply>(draftPath("/draft"), LOAD_WITHIN_MS);
  batch(() => {
    if (outcome.ok) draft.value = outcome.reply;
    draftFailure.value = outcome.ok ? null : outcome;
  });
}

export function reloadDraft(): Promise<void> {
  return inTurn(load);
}

/** Once this resolves, `draft` holds the edits, or else what they clashed with. */
export function editDraft(edits: Edit[]): Promise<Outcome<EditedReply>> {
  return inTurn(async () => {
    isSaving.value = true;
    const outcome = await submit<EditedReply>("PATCH", draftPath("/draft"), { edits });
    const before = draft.value;
    if (outcome.ok && before && outcome.reply.revision === before.revision + 1) {
      const { tables, ...state } = outcome.reply;
      draft.value = { ...state, book: { ...before.book, ...tables } };
    } else if (outcome.ok || outcome.problem?.code === "edit-conflict") await load();
    isSaving.value = false;
    return outcome;
  });
}

async function check(): Promise<void> {
  if (draft.value === null) return reloadDraft();
  const outcome = await read<Pick<DraftState, "revision">>(draftPath("/draft/revision"), LOAD_WITHIN_MS);
  if (!outcome.ok) {
    draftFailure.value = outcome;
    return;
  }
  await inTurn(async () => {
    if (outcome.reply.revision !== draft.value?.revision) await load();
    else draftFailure.value = null;
  });
}

/** Follows what others change, and notices when the access ends. Calling the result stops it. */
export function keepDraft(): () => void {
  let isWanted = true;
  async function round(): Promise<void> {
    if (!document.hidden || draft.value === null) await check();
    if (isWanted) timer = setTimeout(round, CHECK_EVERY_MS);
  }
  let timer = setTimeout(round);
  return (): void => {
    isWanted = false;
    clearTimeout(timer);
  };
}
