import { causeOf } from "../log.ts";

/** Node names the error's code; serialport gives only the C library's wording. The first match counts. */
const CAUSES: [RegExp, string][] = [
  [/Cannot lock port|EBUSY|resource busy/, "Ein anderes Programm belegt die Schnittstelle."],
  [/ENOENT|ENOTDIR|No such file|Not a directory/, "Die Schnittstelle gibt es nicht. Ist das Gerät angesteckt?"],
  [/EACCES|EPERM|Permission denied|not permitted/, "Die Berechtigung für den Anschluss fehlt."],
  [/ENOTTY|EISDIR|Inappropriate ioctl|Is a directory/, "Das ist keine serielle Schnittstelle."],
  [/\bEIO\b|ENXIO|ENODEV|EBADF|Input\/output|No such device|not open|Canceled/, "Die Schnittstelle ist verschwunden."],
  [/EINVAL|Invalid argument|baud rate/, "Die Schnittstelle lehnt die Baudrate oder das Zeichenformat ab."],
  [/ECONNREFUSED/, "Das Gerät lehnt die Verbindung ab."],
  [/ECONNRESET|ECONNABORTED|EPIPE/, "Die Verbindung zum Gerät ist abgerissen."],
  [/ETIMEDOUT/, "Das Gerät antwortet nicht."],
  [/EHOSTUNREACH|EHOSTDOWN|ENETUNREACH|ENETDOWN|EADDRNOTAVAIL/, "Das Gerät ist im Netz nicht erreichbar."],
  [/ENOTFOUND|EAI_/, "Der Rechnername lässt sich nicht auflösen."],
];

/** Its message is German already. */
export class PortFault extends Error {}

/** For users: why a port cannot be opened, or was lost. */
export function portCause(error: unknown): string {
  if (error instanceof PortFault) return error.message;
  const cause = causeOf(error);
  return CAUSES.find(([pattern]) => pattern.test(cause))?.[1] ?? `Der Anschluss meldet einen Fehler: ${cause}`;
}
