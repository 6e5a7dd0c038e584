import { resolve } from "node:path";

/** npm runs its scripts in the checkout, but a path means what it meant where it was typed. */
export function path(text: string): string {
  const isOwnScript = ["start", "leitfeuer"].includes(process.env.npm_lifecycle_event ?? "");
  return resolve((isOwnScript && process.env.INIT_CWD) || ".", text);
}
