import { Letter, type Position } from "../../schema/basics.ts";
import { PROTOCOL_IDS } from "../devices/tetra-pei/messages.ts";
import { LETTER_VALUES } from "../devices/tetra-pei/status-values.ts";

const MAX_COMMAND_CHARACTERS = 1024;
const MAX_BITS = 1184;
const OWN_ISSI = 1;
const END_OF_DATA = "\x1a";
const OK = "\r\nOK\r\n";
const SYNTAX_ERROR = "\r\n+CME ERROR: 35\r\n";
const NOT_ALLOWED = "\r\n+CME ERROR: 3\r\n";
const WITHOUT_EFFECT = ["AT", "ATE0", "AT+CSCS=8859-1", "AT+CTSP=2,2,20"];
const ROUTE = /^AT\+CTSP=[12],3,(\d{1,3})$/;
const SELECT = /^AT\+CTSDS=(?:(13),0|(12),0,0,0,[01])$/;
const SEND = /AT\+CMGS=(\d{1,8}),(\d{1,4})$/;
const TEXT = /^(8[29])0[0-9A-F]([0-9A-F]{2})01((?:[0-9A-F]{2})+)$/;

interface Displays {
  letter(issi: string, letter: Letter): void;
  text(issi: string, text: string): void;
}

function incomingData(issi: string, hex: string): string {
  return `\r\n+CTSDSR: 12,${issi},0,${OWN_ISSI},0,${hex.length * 4}\r\n${hex}\r\n`;
}

/** Under 5 s old, within 20 m, of unknown speed, and sent by the timer. */
function shortPositionReport({ lat, lon }: Position): string {
  const fields: [value: number, bits: number][] = [
    [PROTOCOL_IDS.position, 8],
    [0, 4],
    [Math.round((lon / 360) * 2 ** 25), 25],
    [Math.round((lat / 180) * 2 ** 24), 24],
    [1, 3],
    [127, 7],
    [0, 5],
    [129, 8],
  ];
  const report = fields.reduce(
    (sofar, [value, bits]) => (sofar << BigInt(bits)) | BigInt.asUintN(bits, BigInt(value)),
    0n,
  );
  return report.toString(16).toUpperCase().padStart(21, "0");
}

/** The radio's side of the PEI. Like one just switched on, it echoes, and hands over only what has been routed. */
export class TetraRadio {
  readonly #displays: Displays;
  readonly #routed = new Set<number>();
  #echoes = true;
  #begun = "";
  #service: string | undefined;
  #sending: { issi: string; bits: number } | undefined;

  constructor(displays: Displays) {
    this.#displays = displays;
  }

  /** Takes bytes, split anywhere, and gives what it answers. */
  hear(bytes: Buffer): string[] {
    return [...bytes.toString("latin1")].flatMap((character) => {
      if (character !== "\r" && character !== END_OF_DATA) {
        this.#begun = (this.#begun + character).slice(-MAX_COMMAND_CHARACTERS);
        return [];
      }
      const text = this.#begun.trim();
      this.#begun = "";
      if (character === END_OF_DATA) return [this.#send(text)];
      const answer = (this.#echoes ? `${text}\r` : "") + this.#obey(text);
      return answer === "" ? [] : [answer];
    });
  }

  /** What it prints when a vehicle reports its position; null while positions are not routed. */
  position(issi: string, position: Position): string | null {
    return this.#routed.has(PROTOCOL_IDS.position) ? incomingData(issi, shortPositionReport(position)) : null;
  }

  #obey(line: string): string {
    const [, issi, bits] = SEND.exec(line) ?? [];
    this.#sending = issi ? { issi, bits: Number(bits) } : undefined;
    if (issi || line === "") return "";
    if (line === "AT+CMGS=?") return `\r\n+CMGS: (0-16777214),(8-${MAX_BITS})\r\n${OK}`;
    const [selection, protocol] = [SELECT.exec(line), ROUTE.exec(line)?.[1]];
    if (line === "ATE0") this.#echoes = false;
    if (selection) this.#service = selection[1] ?? selection[2];
    if (protocol) this.#routed.add(Number(protocol));
    return selection || protocol || WITHOUT_EFFECT.includes(line) ? OK : SYNTAX_ERROR;
  }

  #send(hex: string): string {
    const sending = this.#sending;
    this.#sending = undefined;
    if (sending?.bits !== hex.length * 4 || sending.bits > MAX_BITS) return SYNTAX_ERROR;
    if (!this.#service) return NOT_ALLOWED;
    return this.#service === "13" ? this.#sendStatus(sending.issi, hex) : this.#sendText(sending.issi, hex);
  }

  #sendStatus(issi: string, hex: string): string {
    if (!/^[0-9A-F]{4}$/.test(hex)) return SYNTAX_ERROR;
    const letter = Letter.options.find((each) => LETTER_VALUES[each] === hex);
    if (letter) this.#displays.letter(issi, letter);
    return `\r\n+CMGS: 0\r\n${OK}\r\n+CMGS: 0,4\r\n`;
  }

  #sendText(issi: string, hex: string): string {
    const [, protocol, reference, words] = TEXT.exec(hex) ?? [];
    if (!protocol || !reference || !words) return SYNTAX_ERROR;
    this.#displays.text(issi, Buffer.from(words, "hex").toString("latin1"));
    const report = this.#routed.has(Number.parseInt(protocol, 16))
      ? incomingData(issi, `${protocol}1000${reference}`)
      : "";
    return `\r\n+CMGS: 0\r\n${OK}\r\n+CMGS: 0,4,${Number.parseInt(reference, 16)}\r\n${report}`;
  }
}
