import { createHash } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { access, constants, type FileHandle, open, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { z } from "zod";
import { BACKUP_FORMAT, BackupHeader, BackupPart, MAX_PART_BYTES } from "../../schema/backup.ts";
import { errorCode, Failure } from "../failure.ts";
import { linesOf } from "../lines.ts";

const GZIP_MAGIC = 0x1f8b;

const AnyFormat = z.object({ leitfeuerBackup: z.int() });
/** The last line. Its hash covers all lines before it, without their ends. */
const Trailer = z.object({ sha256: z.string() });

export type BackupLine = BackupHeader | BackupPart;

export function stateOf({ at, head }: BackupHeader): string {
  return `Stand ${new Date(at).toLocaleString("de-DE", { timeZoneName: "short" })}, Journal bis Eintrag ${head.seq}`;
}

async function* textOf(lines: AsyncIterable<BackupLine>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  for await (const line of lines) {
    const text = JSON.stringify(line);
    hash.update(text);
    yield `${text}\n`;
  }
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

/** For its owner's eyes only. It gets its name once it is whole, on disk, and has been read again. */
export async function writeBackup(path: string, lines: AsyncIterable<BackupLine>): Promise<BackupHeader> {
  if (existsSync(path)) throw new Failure(`${path} gibt es schon. Eine Sicherung überschreibt nichts.`);
  await access(dirname(path), constants.W_OK);
  const unfinished = `${path}.unfertig`;
  await rm(unfinished, { force: true });
  try {
    await pipeline(
      textOf(lines),
      createGzip(),
      createWriteStream(unfinished, { flags: "wx", mode: 0o600, flush: true }),
    );
    const header = await checkBackup(unfinished);
    await rename(unfinished, path);
    return header;
  } finally {
    await rm(unfinished, { force: true });
  }
}

/** A file that someone has unpacked is as good. */
async function bytesIn(file: FileHandle): Promise<AsyncIterable<Uint8Array>> {
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
  const bytes = file.createReadStream({ start: 0 });
  if (buffer.readUInt16BE() !== GZIP_MAGIC) return bytes;
  const unpacked = createGunzip();
  bytes.on("error", (error) => unpacked.destroy(error));
  return bytes.pipe(unpacked);
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function damaged(path: string, cause: string): Failure {
  return new Failure(`${path} ist beschädigt: ${cause}.`);
}

async function* linesIn(path: string): AsyncGenerator<string> {
  await using file = await open(path);
  try {
    for await (const line of linesOf(await bytesIn(file), MAX_PART_BYTES)) {
      if (line.trim() !== "") yield line.trim();
    }
  } catch (error) {
    if (errorCode(error) === "EISDIR") throw new Failure(`${path}: ist ein Ordner, keine Datei`);
    if (!errorCode(error).startsWith("Z_")) throw error;
    throw damaged(path, errorCode(error) === "Z_BUF_ERROR" ? "Das Ende fehlt" : "Sie lässt sich nicht entpacken");
  }
}

function headerIn(path: string, text: string): BackupHeader {
  const json = jsonOf(text);
  const format = AnyFormat.safeParse(json).data?.leitfeuerBackup;
  if (format === undefined) throw new Failure(`${path} ist keine Sicherung von Leitfeuer.`);
  if (format > BACKUP_FORMAT) {
    throw new Failure(`${path} hat das Format ${format} und braucht eine neuere Version von Leitfeuer.`);
  }
  const header = BackupHeader.safeParse(json).data;
  if (!header) throw damaged(path, "Die erste Zeile ist unlesbar");
  return header;
}

/** One part at a time. Only when this resolves is the file known to be whole. */
export async function checkBackup(
  path: string,
  take: (part: BackupPart) => Promise<void> | void = (): void => undefined,
): Promise<BackupHeader> {
  const hash = createHash("sha256");
  let header: BackupHeader | undefined;
  let promised: string | undefined;
  let lineNumber = 0;
  for await (const text of linesIn(path)) {
    lineNumber++;
    if (promised !== undefined) throw damaged(path, `Nach dem Ende folgt noch Zeile ${lineNumber}`);
    if (header) {
      const line = BackupPart.or(Trailer).safeParse(jsonOf(text)).data;
      if (!line) throw damaged(path, `Zeile ${lineNumber} ist unlesbar oder abgeschnitten`);
      if ("sha256" in line) promised = line.sha256;
      else await take(line);
    } else header = headerIn(path, text);
    if (promised === undefined) hash.update(text);
  }
  if (!header) throw new Failure(`${path} ist leer.`);
  if (promised === undefined) throw damaged(path, "Das Ende fehlt");
  if (promised !== hash.digest("hex")) throw damaged(path, "Die Prüfsumme stimmt nicht");
  return header;
}
