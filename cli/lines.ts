import { createReadStream } from "node:fs";

/** PowerShell's `>` writes UTF-16. */
function encodingOf([first, second]: Buffer): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/** Not `readline`, which also breaks at U+2028, and a note may hold that. */
export async function* linesOfFile(path: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  for await (const chunk of createReadStream(path)) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const [first = "", ...others] = decoder.decode(chunk, { stream: true }).split(/\r\n|\r(?!$)|\n/);
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? "";
    yield* lines;
  }
  yield rest + (decoder?.decode() ?? "");
}
