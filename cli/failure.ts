/** Ends a command with one German message and exit code 1. */
export class Failure extends Error {}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: "nicht gefunden",
  EACCES: "keine Berechtigung",
  EISDIR: "ist ein Ordner, keine Datei",
  ENOTDIR: "ist kein Ordner",
  EEXIST: "ist eine Datei, kein Ordner",
  ENOSPC: "kein Speicherplatz mehr frei",
  EROFS: "ist schreibgeschützt",
};

const NO_RUNTIME = "Die Laufzeitumgebung workerd fehlt. Bitte mit --include=optional neu installieren.";

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (/"@cloudflare\/workerd-.*could not be found/.test(error.message)) return NO_RUNTIME;
  const cause = FILE_ERRORS[errorCode(error)];
  return cause ? `${"path" in error ? error.path : "Pfad"}: ${cause}` : error.message;
}
