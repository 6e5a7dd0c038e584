import { lineReader } from "../lines.ts";

/** What ends a command. A plain ERROR has no code. */
export type Answer = { kind: "ok" } | { kind: "error"; code: number | null };

/** What else the radio says about commands. `sending` comes after the OK, and tells whether the network took it. */
type Remark =
  { kind: "echo" } | { kind: "size-limit"; bits: number } | { kind: "sending"; failed: boolean; reference: number };

const SIZE_LIMIT = /^\+CMGS: *\(.*-(\d{1,5})\)$/;
const SENDING = /^\+CMGS: *\d{1,5}, *([45]), *(\d{1,3})$/;
const SENDING_FAILED = "5";
const ECHO = /^AT(?:E0|\+C[A-Z]+=[\d,?-]+)?$/;

/** The codes as svxlink's TetraLib.h lists them. */
const CME_ERRORS: Record<number, string> = {
  3: "derzeit nicht erlaubt",
  4: "nicht unterstützt",
  30: "kein Netz",
  31: "keine Quittung vom Netz",
  33: "falsche Art von Parameter",
  34: "Wert außerhalb des Bereichs",
  35: "Syntaxfehler",
  37: "Daten kamen zu spät",
  38: "Dienst schon angemeldet",
  40: "im Direktbetrieb nicht möglich",
  41: "Sendesperre",
  42: "belegt",
};

export function describeError(code: number | null): string {
  if (code === null) return "Fehler ohne Nummer";
  return code in CME_ERRORS ? `${CME_ERRORS[code]} (Fehler ${code})` : `Fehler ${code}`;
}

function remarksIn(line: string): Remark[] {
  if (ECHO.test(line)) return [{ kind: "echo" }];
  const [, bits] = SIZE_LIMIT.exec(line) ?? [];
  if (bits) return [{ kind: "size-limit", bits: Number(bits) }];
  const [, state, reference] = SENDING.exec(line) ?? [];
  return reference ? [{ kind: "sending", failed: state === SENDING_FAILED, reference: Number(reference) }] : [];
}

/** Only a whole line counts, so that noise is never taken for an OK. */
function answersIn(line: string): (Answer | Remark)[] {
  if (line === "OK") return [{ kind: "ok" }];
  if (line !== "ERROR" && !line.startsWith("+CME ERROR:")) return remarksIn(line);
  const code = /: *(\d{1,5})$/.exec(line)?.[1];
  return [{ kind: "error", code: code ? Number(code) : null }];
}

export function isPartOfAnswer(line: string): boolean {
  return line.startsWith("+CMGS:") || answersIn(line).length > 0;
}

export function answerReader(): (bytes: Buffer) => (Answer | Remark)[] {
  const readLines = lineReader();
  return (bytes) => readLines(bytes).flatMap((line) => answersIn(line.trim()));
}
