import { lineReader } from "../lines.ts";
import { isPartOfAnswer } from "./answers.ts";

/** The first byte of a short data message. */
export const PROTOCOL_IDS = { position: 0x0a, text: 0x82, flash: 0x89 } as const;

/** What another radio has sent: a status, or short data. `hex` is in upper case, and cut to `bits`. */
export interface Message {
  service: "status" | "data";
  issi: string;
  bits: number;
  hex: string;
}

const HEADER = "+CTSDSR:";
const KNOWN_SERVICE = /^1[23],/;
/** The sender is an SSI (type 0), or a full identity (type 1) that ends in the SSI's eight digits. */
const FIELDS = /^(1[23]),(?:(\d{1,8}),0|\d{1,7}(\d{8}),1),\d+,\d,(\d{1,4})(?:,\d)?$/;
const STATUS_SERVICE = "13";
/** An echo, `+CMGS: 0` and `OK`. A header that waited longer could be paired with another sender's data. */
const MAX_LINES_BETWEEN = 3;

function readMessage(header: string, data: string): Message | string {
  if (!KNOWN_SERVICE.test(header)) return "Nachrichten der SDS-Typen 1 bis 3 werden nicht ausgewertet.";
  const [, service, ssi, fromFullIdentity, length] = FIELDS.exec(header) ?? [];
  const sender = ssi ?? fromFullIdentity;
  const bits = Number(length);
  // For 84 bits a Motorola prints 22 digits and a Sepura 21.
  const digits = Math.ceil(bits / 4);
  const isStatus = service === STATUS_SERVICE;
  const fits = isStatus ? bits === 16 && data.length === digits : data.length >= digits;
  if (!sender || !fits || !/^[0-9A-F]+$/i.test(data)) return "Eine Nachricht ist gestört oder nennt keinen Absender.";
  const hex = data.slice(0, digits).toUpperCase();
  return { service: isStatus ? "status" : "data", issi: String(Number(sender)), bits, hex };
}

/** A message is a header line and then a line of hex digits. Gives each one, or why it cannot be read. */
export function messageReader(): (bytes: Buffer) => (Message | string)[] {
  const readLines = lineReader();
  let header: string | null = null;
  let linesBetween = 0;
  function messagesIn(line: string): (Message | string)[] {
    if (line === "" || (isPartOfAnswer(line) && ++linesBetween <= MAX_LINES_BETWEEN)) return [];
    const messages = header === null ? [] : [readMessage(header, line)];
    const start = line.lastIndexOf(HEADER);
    header = start < 0 ? null : line.slice(start + HEADER.length).replaceAll(" ", "");
    linesBetween = 0;
    return messages;
  }
  return (bytes) => readLines(bytes).flatMap((line) => messagesIn(line.trim()));
}

/** `width` bits as an unsigned number, counted from the message's first. They must lie within it. */
export function bitsOf({ hex }: Message, start: number, width: number): number {
  return Number(BigInt.asUintN(width, BigInt(`0x${hex}`) >> BigInt(hex.length * 4 - start - width)));
}

export function protocolOf(message: Message): number | null {
  return message.service === "data" && message.bits >= 8 ? bitsOf(message, 0, 8) : null;
}
