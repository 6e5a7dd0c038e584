import { computed, signal } from "@preact/signals";
import type { Session } from "../../schema/access.ts";

export type SignedOutCause = "no-session" | "bad-link" | "ended" | "left";

type Access =
  | { state: "checking"; failure: string | null }
  | { state: "signed-out"; cause: SignedOutCause }
  | { state: "signed-in"; session: Session };

export const access = signal<Access>({ state: "checking", failure: null });

export const session = computed(() => (access.value.state === "signed-in" ? access.value.session : null));

export const mayAct = computed(() => session.value?.role === "dispatcher" || session.value?.role === "admin");

/** The centre has said that it has no plan yet. That holds until one is loaded. */
export const lacksPlan = signal(false);

export function noteSessionEnded(): void {
  if (session.peek()) access.value = { state: "signed-out", cause: "ended" };
}
