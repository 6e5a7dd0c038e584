import type { BrokerError } from "../../schema/ucri.ts";

const CUT_MARK = " … (gekürzt)";

const CAUSES: Record<number, string> = {
  460: "Der Umschlag der Nachricht ist fehlerhaft",
  461: "Diese Art von Nachricht ist unbekannt",
  462: "Diese Version der Nachricht ist unbekannt",
  463: "Diese Art von Nachricht ist unbekannt",
  464: "Der Inhalt entspricht nicht dem Schema",
  465: "Der Inhalt ist nicht lesbar",
  466: "Die Gegenstelle unterstützt diese Art von Nachricht nicht",
  467: "Diese Art von Nachricht ist nicht erlaubt",
  468: "Die Gegenstelle unterstützt diese Art von Nachricht nicht",
  470: "Die UCRI-Adresse ist unbekannt",
  475: "Die Anmeldung gilt nicht",
  478: "Die eigene UCRI-Adresse ist für diesen Zugang nicht freigegeben",
  479: "Die Signatur wurde nicht anerkannt",
  480: "Der Vermittler der Gegenstelle versteht die Anfrage nicht",
  491: "Der Vermittler hat eine Störung",
};

export function causeOf({ code }: BrokerError): string {
  return `${CAUSES[code] ?? "Unbekannter Fehler"} (UCRI-Fehler ${code}).`;
}

/** Says that it has cut, and leaves no half of a character. */
export function cut(text: string, maxLength: number): string {
  const whole = text.trim();
  return (whole.length <= maxLength ? whole : whole.slice(0, maxLength - CUT_MARK.length) + CUT_MARK).toWellFormed();
}

/** Leaves out what is missing or blank. */
export function join(separator: string, parts: (string | null | undefined | false)[]): string {
  return parts.flatMap((part) => (part || "").trim() || []).join(separator);
}
