/** UTF-16 and UTF-8 show themselves. All else is taken as Windows-1252, which German Excel writes. */
export function decodeText(bytes: Uint8Array): string {
  const wide = utf16Of(bytes);
  if (wide !== null) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function utf16Of([first, second]: Uint8Array): "utf-16le" | "utf-16be" | null {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return null;
}

/** What umlauts become when UTF-8 is read as Windows-1252, when a DOS or Mac code page is, or when they are lost. */
const GARBLED = /Ã[¤¶¼„–œŸ]|ï»¿|[\u0080-\u009f\ufffd]|\p{L}[„”ŠŸ]\p{Ll}/u;

export function isGarbled(text: string): boolean {
  return GARBLED.test(text);
}
