import { existsSync } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { unzipSync } from "fflate";
import type { Book } from "../../schema/book.ts";
import { LAYOUTS } from "../../schema/plan-tables.ts";
import { ImportReport, PlanVersionsReply } from "../../schema/workshop.ts";
import { templateBook } from "../../workers/plan/files/template.ts";
import { writeCsvArchive } from "../../workers/plan/files/write-csv.ts";
import { writeWorkbook } from "../../workers/plan/files/write-workbook.ts";
import { formatProblem } from "../../workers/plan/problem.ts";
import { CentreClient, type CentreOptions, withQuery } from "../client/centre.ts";
import { Failure } from "../failure.ts";
import { filesAt, loadPlan } from "./files.ts";

export type ImportOptions = CentreOptions & { area?: string; whole?: boolean; withErrors?: boolean };
export type ExportOptions = CentreOptions & { area?: string; draft?: boolean; edition?: string };

type Format = "xlsx" | "csv";

/** Never overwrites: the target may be the planner's only copy. */
async function save(target: string, contentIn: (format: Format) => Uint8Array | Promise<Uint8Array>): Promise<void> {
  const isFile = /\.(xlsx|zip)$/i.test(target);
  if (!isFile && /\.(csv|xls[mb]?|ods|json)$/i.test(target)) {
    throw new Failure(`${target}: Das Ziel endet auf .xlsx oder .zip, oder es ist ein Ordner.`);
  }
  if (existsSync(target) && (isFile || (await readdir(target)).length > 0)) {
    throw new Failure(`${target} gibt es schon. Nichts wurde überschrieben.`);
  }
  const content = await contentIn(/\.xlsx$/i.test(target) ? "xlsx" : "csv");
  if (isFile) await writeFile(target, content);
  else {
    await mkdir(target, { recursive: true });
    const files = Object.entries(unzipSync(content, { filter: ({ name }) => /^\w+\.csv$/.test(name) }));
    for (const [name, bytes] of files) await writeFile(join(target, name), bytes);
  }
  console.log(`Geschrieben: ${target}`);
}

function saveBook(target: string, book: Book): Promise<void> {
  return save(target, (format) => (format === "xlsx" ? writeWorkbook : writeCsvArchive)(book));
}

export function writeTemplate(target: string): Promise<void> {
  return saveBook(target, templateBook());
}

export async function convertPlan(path: string, target: string): Promise<void> {
  await saveBook(target, (await loadPlan(path)).book);
}

export async function importPlan(path: string, { area, whole, withErrors, ...centre }: ImportOptions): Promise<void> {
  const client = new CentreClient(centre);
  const { tables, problems } = await client.upload(
    withQuery("/draft/import", { area, whole, withErrors }),
    ImportReport,
    await filesAt(path),
  );
  for (const problem of problems) console.log(formatProblem(problem));
  const taken = tables.filter(({ rows }) => rows > 0).map(({ table, rows }) => `${LAYOUTS[table].title} (${rows})`);
  console.log(
    `In den Entwurf übernommen: ${taken.join(", ") || "nur leere Tabellen"}. Veröffentlicht ist noch nichts.`,
  );
}

export async function exportPlan(target: string, { area, draft, edition, ...centre }: ExportOptions): Promise<void> {
  const client = new CentreClient(centre);
  const isDraft = draft || area !== undefined;
  if (isDraft && edition) throw new Failure("--edition gilt nicht für einen Entwurf.");
  await save(target, async (format) => {
    if (isDraft) return client.download(withQuery("/draft/export", { area, format }));
    const version = edition ?? (await client.call("GET", "/plans", PlanVersionsReply)).versions[0]?.version;
    if (version === undefined) throw new Failure("Diese Leitstelle hat noch keinen Alarmplan.");
    return client.download(withQuery(`/plans/${encodeURIComponent(version)}/export`, { format }));
  });
}
