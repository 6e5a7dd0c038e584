/** What a report, a cost statement or a paper prints as. */
export interface Printout {
  title: string;
  /** Repeated at the foot of each page. */
  subtitle: string;
  blocks: Block[];
}

/** `widths` are shares of the page. Columns from `rightFrom` on hold numbers. */
export interface Block {
  heading?: string;
  widths: number[];
  head?: string[];
  rows: string[][];
  foot?: string[];
  rightFrom?: number;
}

/** Labels and their values. Empty ones are left out. */
export function facts(heading: string | undefined, rows: [string, string | null | undefined | false][]): Block {
  return { heading, widths: [1, 2.6], rows: rows.flatMap(([label, value]) => (value ? [[label, value]] : [])) };
}

/** The PDF library takes a while to load, and most requests do without it. */
export async function pdfOf(printout: Printout): Promise<Uint8Array> {
  return (await import("./tabular.ts")).tabular(printout);
}
