import { randomInt } from "node:crypto";

/** Without what is mistaken on paper: 0 O Q, 1 I, 2 Z, 5 S, 8 B, G for 6, U and V. Twelve of these are 53 bits. */
const ALPHABET = "ACDEFHJKLMNPRTWXY34679";
const LENGTH = 12;
const COUNT = 10;

function grouped(characters: string): string {
  return characters.replace(/(.{4})(?=.)/g, "$1-");
}

export function newBackupCodes(): string[] {
  const character = (): string => ALPHABET.charAt(randomInt(ALPHABET.length));
  return Array.from({ length: COUNT }, () => grouped(Array.from({ length: LENGTH }, character).join("")));
}

/** Case and hyphens do not matter. A code of another length is left as typed, so that earlier lists stay good. */
export function asPrinted(typed: string): string {
  const characters = typed.replaceAll("-", "");
  return characters.length === LENGTH ? grouped(characters.toUpperCase()) : typed;
}
