import type { Letter } from "../../../schema/basics.ts";

/** From the library ftl/tetra-pei. U and c are inferred: they fill the two gaps in its list. */
export const LETTER_VALUES: Record<Letter, string> = {
  A: "80F2",
  E: "80F3",
  C: "80F4",
  F: "80F5",
  H: "80F6",
  J: "80F7",
  L: "80F8",
  P: "80F9",
  U: "80FA",
  c: "80FB",
  d: "80FC",
  h: "80FD",
  o: "80FE",
  u: "80FF",
};

/** Not verified against the standard or a radio. A false Notruf costs a call; a missed one may cost more. */
export const EMERGENCY = "0000";

const STATUS_0 = 0x8002;

/** The key that a crew has pressed; null for any other value. */
export function digitOf(value: string): number | null {
  const digit = Number.parseInt(value, 16) - STATUS_0;
  return digit >= 0 && digit <= 9 ? digit : null;
}
