import type { AlarmSheet } from "../../schema/stations.ts";
import { faxLines } from "./text.ts";

export async function faxPdf(sheet: AlarmSheet): Promise<Uint8Array> {
  const { LONGEST_LINE, typewritten } = await import("../printing/typewritten.ts");
  return typewritten(`Alarmfax ${sheet.number}`, faxLines(sheet, LONGEST_LINE));
}
