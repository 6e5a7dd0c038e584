import type { ProblemCode } from "../../../schema/problem.ts";
import { Refusal } from "../../dispatch/refusal.ts";

/** A call into the centre's object. A thrown Refusal would lose its code on the way, so it travels as a value. */
export type Answer<Value> = { refused: false; value: Value } | { refused: true; code: ProblemCode; detail: string };

export function answer<Value>(work: () => Value): Answer<Value> {
  try {
    return { refused: false, value: work() };
  } catch (error) {
    return refusedWith(error);
  }
}

/** Throws whatever is not a Refusal. */
export function refusedWith(error: unknown): Answer<never> {
  if (error instanceof Refusal) return { refused: true, code: error.code, detail: error.message };
  throw error;
}

export function unwrap<Value>(received: Answer<Value>): Value {
  if (received.refused) throw new Refusal(received.code, received.detail);
  return received.value;
}
