/** PowerShell's `>` writes UTF-16. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : "utf-8";
}

/**
 * Not `readline`, which reads ahead without a bound, and also breaks at the U+2028 that JSON may hold. A line that
 * grows past `maxLength` is cut off, and is the last.
 */
export async function* linesOf(chunks: AsyncIterable<Uint8Array>, maxLength = Infinity): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [rest, endedInCr] = ["", false];
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    const text = decoder.decode(chunk, { stream: true });
    // A chunk may end between the halves of a CRLF.
    const [first = "", ...others] = (endedInCr ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    endedInCr = text.endsWith("\r");
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? "";
    yield* lines;
    if (rest.length > maxLength) break;
  }
  yield rest + (decoder?.decode() ?? "");
}
