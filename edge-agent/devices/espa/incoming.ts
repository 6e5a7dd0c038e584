import { ACK, ENQ, EOT, ETX, NAK, SOH, STX } from "./characters.ts";

export type Answer = { kind: "ack" } | { kind: "nak"; reason: string };

export type Incoming =
  | Answer
  | { kind: "enquiry"; address: string }
  | { kind: "block"; sound: boolean }
  | { kind: "end" }
  | { kind: "noise" };

const ENDS_A_BLOCK = [SOH, EOT, ENQ, ACK, NAK];

/**
 * Returns a function that takes bytes, split anywhere, and gives what they complete. It keeps two characters and a
 * sum, so no input can fill it. A block is followed to its end because its check character may look like an ACK.
 */
export function espaReader(): (bytes: Buffer) => Incoming[] {
  let before = "";
  let block: { check: number; ended: boolean } | null = null;

  function outsideBlock(character: string): Incoming[] {
    const [opening, digit] = [before.charAt(0), /\d$/.exec(before)?.[0] ?? ""];
    before = /\d/.test(character) && before === SOH ? before + character : character;
    if (character === ACK) return [{ kind: "ack" }];
    if (character === NAK) return [{ kind: "nak", reason: digit }];
    if (character === EOT) return [{ kind: "end" }];
    if (character === ENQ && digit) return [{ kind: "enquiry", address: digit }];
    if (character === STX && opening === SOH && digit) {
      block = { check: digit.charCodeAt(0) ^ STX.charCodeAt(0), ended: false };
      return [];
    }
    return character === SOH || /\d/.test(character) ? [] : [{ kind: "noise" }];
  }

  function take(character: string): Incoming[] {
    if (block?.ended) {
      const sound = block.check === character.charCodeAt(0);
      block = null;
      return [{ kind: "block", sound }];
    }
    if (ENDS_A_BLOCK.includes(character)) block = null;
    if (!block) return outsideBlock(character);
    block.check ^= character.charCodeAt(0);
    block.ended = character === ETX;
    return [];
  }

  return (bytes) => [...bytes.toString("latin1")].flatMap(take);
}
