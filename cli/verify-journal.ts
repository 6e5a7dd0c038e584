import { open } from "node:fs/promises";
import { Entry } from "../schema/journal.ts";
import { EMPTY_HEAD, type Head, hashOf } from "../workers/centre/journal-chain.ts";
import { Failure } from "./failure.ts";

/** Only the chain is read, so that entries of kinds that a later release adds can be checked too. */
const Link = Entry.pick({ seq: true, previous: true, hash: true }).loose();

function nextHead(line: string, lineNumber: number, head: Head | undefined): Head {
  const fail = (seq: number, cause: string): Failure => new Failure(`Eintrag ${seq} (Zeile ${lineNumber}): ${cause}`);
  const expected = (head?.seq ?? 0) + 1;
  let entry: ReturnType<typeof Link.parse>;
  let hash: string;
  try {
    const json: object = JSON.parse(line);
    entry = Link.parse(json);
    hash = hashOf(json);
  } catch {
    throw fail(expected, "kein lesbarer Journaleintrag.");
  }
  if (head && entry.seq !== expected) throw fail(expected, `fehlt; an seiner Stelle steht Eintrag ${entry.seq}.`);
  if (hash !== entry.hash) throw fail(entry.seq, "wurde verändert; seine Prüfsumme stimmt nicht.");
  const before = head ?? (entry.seq === 1 ? EMPTY_HEAD : undefined);
  if (before && entry.previous !== before.hash) throw fail(entry.seq, "schließt nicht an den Eintrag davor an.");
  return { seq: entry.seq, hash };
}

/** An extract that starts later is checked from there, and says so. A missing end shows only in the last hash. */
export async function verifyJournal(path: string): Promise<string> {
  let first: Head | undefined;
  let head: Head | undefined;
  let lineNumber = 0;
  const file = await open(path);
  try {
    for await (const line of file.readLines()) {
      lineNumber++;
      // Trimming drops a byte-order mark too.
      if (line.trim() === "") continue;
      head = nextHead(line.trim(), lineNumber, head);
      first ??= head;
    }
  } finally {
    await file.close();
  }
  if (!first || !head) throw new Failure(`${path}: enthält keinen Journaleintrag.`);
  const scope = first.seq === 1 ? "Journal" : "Auszug (ohne den Anfang des Journals)";
  return `${scope} in Ordnung: Einträge ${first.seq} bis ${head.seq}, letzte Prüfsumme ${head.hash}`;
}
