import { Unzip, UnzipInflate } from "fflate";
import type { PlanFile } from "../table.ts";

export const MAX_UNPACKED_MEGABYTES = 20;
export const MAX_PARTS = 300;
/** Deflate swells a thousandfold at most, so a step of this size overshoots the limit by 4 MB at most. */
const STEP_BYTES = 4096;

export function isArchive([first, second, third]: Uint8Array): boolean {
  return first === 0x50 && second === 0x4b && third !== undefined && third < 8;
}

/**
 * The archive's files, or null past the limits; those not wanted come without their bytes. Counts what comes out, as
 * stated sizes may lie. Throws if the archive is damaged.
 */
export function unpack(bytes: Uint8Array, isWanted: (name: string) => boolean): PlanFile[] | null {
  const files: PlanFile[] = [];
  let unpackedBytes = 0;
  let unfinished = 0;
  const archive = new Unzip((part) => {
    const file = { name: part.name, bytes: new Uint8Array() };
    files.push(file);
    if (!isWanted(part.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished += 1;
    part.ondata = (error, chunk, final): void => {
      if (error) throw error;
      unpackedBytes += chunk.length;
      chunks.push(chunk);
      if (!final) return;
      unfinished -= 1;
      file.bytes = joined(chunks.splice(0));
    };
    part.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += STEP_BYTES) {
    archive.push(bytes.subarray(start, start + STEP_BYTES), start + STEP_BYTES >= bytes.length);
    if (unpackedBytes > MAX_UNPACKED_MEGABYTES * 2 ** 20 || files.length > MAX_PARTS) return null;
  }
  if (unfinished > 0 || !hasEnd(bytes)) throw new Error("The archive is cut short.");
  return files;
}

/** An archive cut between two files would otherwise pass for one with fewer. A comment may follow the end record. */
function hasEnd(bytes: Uint8Array): boolean {
  const tail = bytes.subarray(-(2 ** 16 + 22));
  return tail.some((byte, at) => byte === 0x50 && tail[at + 1] === 0x4b && tail[at + 2] === 5 && tail[at + 3] === 6);
}

function joined(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
