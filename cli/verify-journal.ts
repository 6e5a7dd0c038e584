import { createReadStream } from "node:fs";
import { z } from "zod";
import { Entry, type ExportRange } from "../schema/journal.ts";
import { EMPTY_HEAD, type Head, hashOf } from "../workers/centre/journal-chain.ts";
import { Failure } from "./failure.ts";
import { linesOf } from "./lines.ts";

/** Only the chain is read, so that entries of kinds that a later release adds can be checked too. */
const Link = Entry.pick({ seq: true, previous: true, hash: true, personal: true, erased: true, export: true }).extend({
  event: z.looseObject({ type: z.string() }),
});
type Link = z.infer<typeof Link>;

const Erasure = z.object({ type: z.enum(["IncidentErased", "TextsErased"]), entries: z.array(z.int()) });

/** A head from elsewhere. Its hash alone is enough to find it. */
type NotedHead = Pick<Head, "hash"> & Partial<Head>;

function parseHead(text: string): NotedHead {
  const [, seq, hash] = /^(?:(\d{1,15}):)?([0-9a-f]{64})$/.exec(text.trim().toLowerCase()) ?? [];
  if (hash) return { hash, seq: seq === undefined ? undefined : Number(seq) };
  throw new Failure(`„${text}“ ist kein Journalstand. Erwartet wird NUMMER:PRÜFSUMME, mit 64 Zeichen 0–9 und a–f.`);
}

function memberCount(json: string): number {
  return json.match(/"[^"\\]*(?:\\.[^"\\]*)*"\s*:?/g)?.filter((token) => token.endsWith(":")).length ?? 0;
}

/** Of two members with one name, JSON.parse keeps the last, and a person reads the first. */
function parseLine(line: string): { link: Link; hash: string } | undefined {
  try {
    const json = JSON.parse(line);
    const written = JSON.stringify(json);
    if (written !== line && memberCount(written) !== memberCount(line)) return undefined;
    return { link: Link.parse(json), hash: hashOf({ ...json, export: undefined }) };
  } catch {
    return undefined;
  }
}

function fault(seq: number, line: number | null, cause: string): Failure {
  return new Failure(`Eintrag ${seq}${line === null ? "" : ` (Zeile ${line})`}: ${cause}`);
}

/** Follows the chain line by line. Exports that continue each other may stand in one file. */
class Verification {
  readonly #noted: NotedHead | undefined;
  /** By entry, the line of those that are erased and that no later entry has accounted for. */
  readonly #unaccounted = new Map<number, number>();
  #range: ExportRange | undefined;
  #first = 1;
  #last: Head | undefined;
  #erasedCount = 0;
  #notedSeq: number | undefined;

  constructor(noted: NotedHead | undefined) {
    this.#noted = noted;
  }

  take(text: string, line: number): void {
    const parsed = parseLine(text);
    if (!this.#last) this.#first = parsed?.link.export?.from ?? 1;
    const expected = this.#last ? this.#last.seq + 1 : this.#first;
    if (!parsed) throw fault(expected, line, "kein lesbarer Journaleintrag.");
    const { link, hash } = parsed;
    const { seq } = link;
    if (seq !== expected) throw fault(expected, line, `fehlt; an seiner Stelle steht Eintrag ${seq}.`);
    if (hash !== link.hash) throw fault(seq, line, "wurde verändert; seine Prüfsumme stimmt nicht.");
    const before = this.#last ?? (seq === 1 ? EMPTY_HEAD : undefined);
    if (before && link.previous !== before.hash) throw fault(seq, line, "schließt nicht an den Eintrag davor an.");
    if (!this.#last) this.#compareWithNoted({ seq: seq - 1, hash: link.previous }, line);
    this.#compareWithRange(link, line);
    this.#compareWithNoted(link, line);
    this.#account(link, line);
    this.#last = { seq, hash };
  }

  #compareWithRange({ seq, hash, export: named }: Link, line: number): void {
    if (named && (named.from !== seq || (this.#range && this.#range.head.seq !== seq - 1)))
      throw fault(seq, line, "wurde verändert; seine Angabe zum Umfang des Exports passt nicht.");
    this.#range = named ?? this.#range;
    const head = this.#range?.head;
    if (head && seq > head.seq) throw fault(seq, line, `steht hinter dem Ende des Exports, Eintrag ${head.seq}.`);
    if (seq === head?.seq && hash !== head.hash) throw fault(seq, line, "ist nicht das Ende, das der Export nennt.");
  }

  #compareWithNoted({ seq, hash }: Head, line: number): void {
    const noted = this.#noted;
    if (hash === noted?.hash && seq === (noted.seq ?? seq)) this.#notedSeq = seq;
    else if (seq === noted?.seq)
      throw fault(seq, line, "passt nicht zum Stand aus --head; er oder ein Eintrag davor wurde verändert.");
  }

  #account({ seq, erased, event }: Link, line: number): void {
    if (event.type.endsWith("Erased"))
      for (const each of Erasure.safeParse(event).data?.entries ?? []) this.#unaccounted.delete(each);
    if (erased === undefined) return;
    this.#unaccounted.set(seq, line);
    this.#erasedCount++;
  }

  conclude(path: string): string {
    const last = this.#last;
    if (!last) throw new Failure(`${path}: enthält keinen Journaleintrag.`);
    const end = Math.max(this.#range?.head.seq ?? 0, this.#noted?.seq ?? 0);
    if (last.seq < end)
      throw fault(last.seq + 1, null, `fehlt; die Datei bricht ab, sie muss bis Eintrag ${end} reichen.`);
    if (!this.#range && !this.#noted)
      throw fault(
        1,
        null,
        "nennt das Ende des Exports nicht. Ein anderswo notierter Stand lässt sich mit --head angeben.",
      );
    if (this.#noted && this.#notedSeq === undefined)
      throw new Failure(`Der Stand aus --head kommt in den Einträgen ${this.#first} bis ${last.seq} nicht vor.`);
    for (const [seq, line] of this.#unaccounted)
      throw fault(seq, line, "wurde geschwärzt, aber kein späterer Eintrag verzeichnet die Löschung.");
    return this.#summary(last);
  }

  #summary(last: Head): string {
    const scope = this.#first === 1 ? "Journal" : "Auszug (ohne den Anfang des Journals)";
    const count = this.#erasedCount;
    const isUnsure = !this.#range && this.#notedSeq !== last.seq;
    return [
      `${scope} in Ordnung: Einträge ${this.#first} bis ${last.seq}, Stand ${last.seq}:${last.hash}`,
      count > 0 && `In ${count === 1 ? "1 Eintrag" : `${count} Einträgen`} sind personenbezogene Angaben gelöscht.`,
      this.#notedSeq !== undefined && `Der Stand aus --head bestätigt das Journal bis Eintrag ${this.#notedSeq}.`,
      isUnsure && "Ob danach am Ende etwas fehlt, ist offen: Die Datei nennt ihr Ende nicht.",
    ]
      .filter(Boolean)
      .join("\n");
  }
}

/** `head` is one that was noted earlier, as `seq:hash` or as the hash alone. */
export async function verifyJournal(path: string, head?: string): Promise<string> {
  const verification = new Verification(head === undefined ? undefined : parseHead(head));
  let line = 0;
  for await (const text of linesOf(createReadStream(path))) {
    line++;
    // Trimming drops the byte-order mark of an appended export too.
    if (text.trim() !== "") verification.take(text.trim(), line);
  }
  return verification.conclude(path);
}
