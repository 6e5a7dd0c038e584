import { lineReader } from "../lines.ts";

/** What ends a command. A plain ERROR has no code. */
export type Answer = { kind: "ok" } | { kind: "error"; code: number | null };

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

/** Only a whole line counts, so that noise is never taken for an OK. */
function answersIn(line: string): Answer[] {
  if (line === "OK") return [{ kind: "ok" }];
  if (line !== "ERROR" && !line.startsWith("+CME ERROR:")) return [];
  const code = /: *(\d{1,5})$/.exec(line)?.[1];
  return [{ kind: "error", code: code ? Number(code) : null }];
}

export function answerReader(): (bytes: Buffer) => Answer[] {
  const readLines = lineReader();
  return (bytes) => readLines(bytes).flatMap((line) => answersIn(line.trim()));
}
