import * as fontkit from "@cantoo/fontkit";
import { PDFDocument, type PDFFont } from "@cantoo/pdf-lib";

export const [PAGE_WIDTH, PAGE_HEIGHT] = [595, 842];
export const MARGIN = 50;

export async function newDocument(title: string): Promise<PDFDocument> {
  const document = await PDFDocument.create();
  document.registerFontkit(fontkit);
  document.setTitle(title);
  document.setLanguage("de-DE");
  return document;
}

/** The standard fonts lack Czech letters. */
export function embed(document: PDFDocument, font: ArrayBuffer): Promise<PDFFont> {
  return document.embedFont(font, { subset: true, features: { liga: false } });
}

/** Breaks between words, and within one that is wider than a line. */
export function wrap(text: string, fits: (line: string) => boolean): string[] {
  return text
    .normalize("NFC")
    .split(/\r?\n/)
    .flatMap((paragraph) => {
      const lines = [""];
      for (const word of paragraph.replace(/\p{Cc}/gu, " ").split(/(?<= )/)) {
        for (const piece of fits(word) ? [word] : word) {
          const longer = lines.at(-1) + piece;
          if (fits(longer.trimEnd())) lines[lines.length - 1] = longer;
          else lines.push(piece);
        }
      }
      return lines.map((line) => line.trimEnd());
    });
}
