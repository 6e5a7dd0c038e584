const MAX_LINE_CHARACTERS = 1024;

/**
 * Returns a function that takes bytes, split anywhere, and gives the lines that they complete. Of an overlong line it
 * keeps the end, because a good message may follow line noise with no line feed between them.
 */
export function lineReader(end: string | RegExp = "\n"): (bytes: Buffer) => string[] {
  let begun = "";
  return (bytes) => {
    const lines = (begun + bytes.toString("latin1")).split(end).map((line) => line.slice(-MAX_LINE_CHARACTERS));
    begun = lines.pop() ?? "";
    return lines;
  };
}
