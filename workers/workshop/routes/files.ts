import type { Book } from "../../../schema/book.ts";
import type { ImportReport } from "../../../schema/workshop.ts";
import { refusalResponse } from "../../centre/http/problem.ts";
import { fileResponse } from "../../centre/http/reply.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { writeCsvArchive } from "../../plan/files/write-csv.ts";
import { writeWorkbook } from "../../plan/files/write-workbook.ts";
import { countErrors } from "../../plan/problem.ts";

const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const ARCHIVE = "application/zip";

export const BOOK_DOWNLOADS = [WORKBOOK, ARCHIVE];

export function bookResponse(book: Book, format: "xlsx" | "csv", name: string): Response {
  return format === "xlsx"
    ? fileResponse(writeWorkbook(book), `${name}.xlsx`, WORKBOOK)
    : fileResponse(writeCsvArchive(book), `${name}.zip`, ARCHIVE);
}

export function refusedFiles(report: ImportReport): Response {
  return refusalResponse(new Refusal("invalid-plan", `${countErrors(report.problems)} Nichts wurde geändert.`), report);
}
