import { grayscale, type PDFDocument, type PDFFont, type PDFPage } from "@cantoo/pdf-lib";
import regular from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf";
import bold from "dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf";
import { embed, MARGIN, newDocument, PAGE_HEIGHT, PAGE_WIDTH, wrap } from "./document.ts";
import type { Block, Printout } from "./printout.ts";

const WIDTH = PAGE_WIDTH - 2 * MARGIN;
const GUTTER = 6;
const TEXT_SIZE = 9;

/** Writes downwards, and turns the page when it must. */
class Pen {
  readonly #document: PDFDocument;
  #page: PDFPage;
  #y = PAGE_HEIGHT - MARGIN;

  constructor(document: PDFDocument) {
    this.#document = document;
    this.#page = document.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
  }

  /** Turns the page unless `keep` is left below too. */
  down(points: number, keep = 0): void {
    this.#y -= points;
    if (this.#y - keep >= MARGIN + 10) return;
    this.#page = this.#document.addPage([PAGE_WIDTH, PAGE_HEIGHT]);
    this.#y = PAGE_HEIGHT - MARGIN - points;
  }

  row(
    cells: string[],
    font: PDFFont,
    size: number,
    { widths, rightFrom = Infinity }: Pick<Block, "widths" | "rightFrom">,
  ): void {
    const whole = widths.reduce((sum, width) => sum + width, 0);
    const spans = widths.map((width) => (WIDTH * width) / whole);
    const columns = cells.map((cell, at) =>
      wrap(cell, (line) => font.widthOfTextAtSize(line, size) <= (spans[at] ?? 0) - GUTTER),
    );
    for (let line = 0; columns.some(({ length }) => line < length); line++) {
      this.down(size * 1.35);
      let left = MARGIN;
      for (const [at, span] of spans.entries()) {
        const text = columns[at]?.[line] ?? "";
        const x = at >= rightFrom ? left + span - font.widthOfTextAtSize(text, size) : left;
        this.#page.drawText(text, { font, size, x, y: this.#y });
        left += span;
      }
    }
  }

  rule(): void {
    this.#y -= 4;
    this.#page.drawLine({
      start: { x: MARGIN, y: this.#y },
      end: { x: MARGIN + WIDTH, y: this.#y },
      thickness: 0.4,
      color: grayscale(0.75),
    });
  }
}

export async function tabular({ title, subtitle, blocks }: Printout): Promise<Uint8Array> {
  const document = await newDocument(`${title}, ${subtitle}`);
  const [font, strong] = [await embed(document, regular), await embed(document, bold)];
  const pen = new Pen(document);
  pen.row([title], strong, 17, { widths: [1] });
  pen.row([subtitle], font, 11, { widths: [1] });
  for (const block of blocks.filter(({ rows, foot }) => rows.length > 0 || foot)) {
    pen.down(12, 50);
    if (block.heading) pen.row([block.heading], strong, 11, { widths: [1] });
    if (block.head) pen.row(block.head, strong, TEXT_SIZE - 1, block);
    pen.rule();
    for (const row of block.rows) {
      pen.row(row, font, TEXT_SIZE, block);
      pen.rule();
    }
    if (block.foot) pen.row(block.foot, strong, TEXT_SIZE, block);
  }
  for (const [at, page] of document.getPages().entries()) {
    const foot = `Seite ${at + 1} von ${document.getPageCount()} · ${subtitle.replace(/\p{Cc}/gu, " ").slice(0, 100)}`;
    page.drawText(foot, { font, size: 7.5, x: MARGIN, y: MARGIN - 15, color: grayscale(0.35) });
  }
  return document.save();
}
