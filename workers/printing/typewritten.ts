import mono from "dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf";
import { embed, MARGIN, newDocument, PAGE_HEIGHT, PAGE_WIDTH, wrap } from "./document.ts";

const SIZE = 11;
const LEADING = 15;
const COLUMNS = 74;
const LINES_PER_PAGE = Math.floor((PAGE_HEIGHT - 2 * MARGIN) / LEADING);
const SMALLEST_SIZE = 7.5;
export const LONGEST_LINE = Math.floor((COLUMNS * SIZE) / SMALLEST_SIZE);

/** A line that is too long is set smaller rather than broken, as far as a fax can carry it: parsers go by lines. */
export async function typewritten(title: string, lines: string[]): Promise<Uint8Array> {
  const document = await newDocument(title);
  const font = await embed(document, mono);
  const set = lines.flatMap((line) => {
    const isField = /^.{13}:/.test(line);
    return wrap(line, ({ length }) => length <= (isField ? LONGEST_LINE : COLUMNS));
  });
  for (let first = 0; first < set.length; first += LINES_PER_PAGE) {
    const page = document.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
    for (const [at, line] of set.slice(first, first + LINES_PER_PAGE).entries()) {
      page.drawText(line, {
        font,
        size: Math.min(SIZE, (COLUMNS * SIZE) / line.length),
        x: MARGIN,
        y: PAGE_HEIGHT - MARGIN - at * LEADING,
      });
    }
  }
  return document.save();
}
