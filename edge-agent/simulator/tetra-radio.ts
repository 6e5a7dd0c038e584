import { Letter } from "../../schema/basics.ts";
import { LETTER_VALUES } from "../devices/tetra-pei/status-values.ts";

const MAX_COMMAND_CHARACTERS = 1024;
const END_OF_DATA = "\x1a";
const OK = "\r\nOK\r\n";
const SETTINGS = ["AT", "ATE0", "AT+CSCS=8859-1", "AT+CTSP=2,2,20"];
const SEND = /AT\+CMGS=(\d{1,8}),16$/;
const SYNTAX_ERROR = "\r\n+CME ERROR: 35\r\n";
const NOT_ALLOWED = "\r\n+CME ERROR: 3\r\n";

/** The radio's side of the PEI: takes bytes, split anywhere, and gives what it answers. */
export function tetraRadio(sent: (issi: string, letter: Letter) => void): (bytes: Buffer) => string[] {
  let begun = "";
  let sendsStatuses = false;
  let addressee: string | undefined;
  let reference = 0;

  function obey(line: string): string[] {
    addressee = SEND.exec(line)?.[1];
    if (addressee || line === "") return [];
    if (line !== "AT+CTSDS=13,0") return [SETTINGS.includes(line) ? OK : SYNTAX_ERROR];
    sendsStatuses = true;
    return [OK];
  }

  function send(value: string): string[] {
    const issi = addressee;
    addressee = undefined;
    if (!issi || !/^[0-9A-F]{4}$/.test(value)) return [SYNTAX_ERROR];
    if (!sendsStatuses) return [NOT_ALLOWED];
    const letter = Letter.options.find((each) => LETTER_VALUES[each] === value);
    if (letter) sent(issi, letter);
    reference = (reference + 1) % 256;
    return [`\r\n+CMGS: 0\r\n${OK}\r\n+CMGS: 0,4,${reference}\r\n`];
  }

  return (bytes) =>
    [...bytes.toString("latin1")].flatMap((character) => {
      if (character !== "\r" && character !== END_OF_DATA) {
        begun = (begun + character).slice(-MAX_COMMAND_CHARACTERS);
        return [];
      }
      const text = begun.trim();
      begun = "";
      return character === END_OF_DATA ? send(text) : obey(text);
    });
}
