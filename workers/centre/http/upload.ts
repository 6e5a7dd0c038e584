import { z } from "zod";
import { Refusal } from "../../dispatch/refusal.ts";
import { readBody } from "./input.ts";

const FIELD = "files";
/** Room for the boundaries and headers of the parts. */
const FRAME_BYTES = 64 * 1024;
const MAX_FILES = 100;
const MAX_NAME_LENGTH = 200;

export type UploadedFile = { name: string; bytes: Uint8Array };

export const UploadForm = z.object({ [FIELD]: z.array(z.string().meta({ format: "binary" })) });

function malformed(): Refusal {
  return new Refusal("invalid-request", `Erwartet werden Dateien als multipart/form-data im Feld „${FIELD}“.`);
}

export async function readUpload(request: Request, maxMegabytes: number): Promise<UploadedFile[]> {
  const type = request.headers.get("Content-Type") ?? "";
  if (!/^multipart\/form-data\s*;/i.test(type)) throw malformed();
  const tooLarge = `Die Dateien sind zusammen größer als ${maxMegabytes} MB.`;
  const body = await readBody(request, maxMegabytes * 2 ** 20 + FRAME_BYTES, tooLarge);
  const form = await new Response(body, { headers: { "Content-Type": type } }).formData().catch(() => undefined);
  const files = form?.getAll(FIELD).filter((part) => typeof part !== "string") ?? [];
  if (files.length === 0) throw malformed();
  if (files.length > MAX_FILES) throw new Refusal("too-large", `Es sind mehr als ${MAX_FILES} Dateien.`);
  return Promise.all(
    files.map(async (file) => ({ name: file.name.slice(-MAX_NAME_LENGTH), bytes: await file.bytes() })),
  );
}
