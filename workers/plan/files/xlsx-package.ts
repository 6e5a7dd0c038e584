import { strToU8, zipSync } from "fflate";

// Written out here because write-excel-file deflates large parts in a thread, which workerd lacks, and cannot format a
// column's empty cells as text. The parts follow ECMA-376, part 1.

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Format 49 is text. `quotePrefix` keeps a cell text even when it is edited after its format was changed. */
const STYLES = {
  number: { attributes: 'numFmtId="0"', wraps: false },
  text: { attributes: 'numFmtId="49"', wraps: false },
  wrapped: { attributes: 'numFmtId="49"', wraps: true },
  quoted: { attributes: 'numFmtId="49" quotePrefix="1"', wraps: true },
  prose: { attributes: 'numFmtId="0"', wraps: true },
  heading: { attributes: 'numFmtId="0" fontId="1"', wraps: false },
  requiredHeader: { attributes: 'numFmtId="49" fontId="2" fillId="2"', wraps: false },
  header: { attributes: 'numFmtId="49" fontId="1" fillId="3"', wraps: false },
};
export type Style = keyof typeof STYLES;

export type XlsxCell = { value: string | number; style: Style };
export type XlsxColumn = { width: number; style: Style; options?: readonly string[] };
/** A table's first row is frozen, and filters the others. */
export type XlsxSheet = { name: string; columns: XlsxColumn[]; rows: XlsxCell[][]; isTable: boolean };

const STYLE_NAMES = Object.keys(STYLES);
const LAST_ROW = 1_048_576;

export function packWorkbook(sheets: XlsxSheet[]): Uint8Array<ArrayBuffer> {
  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`);
  const listed = sheets.map(
    ({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  const parts = {
    "[Content_Types].xml": contentTypesXml(paths),
    "_rels/.rels": relationshipsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIP}"><bookViews><workbookView/></bookViews><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationshipsXml([
      ...paths.map((path) => ["worksheet", path]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": stylesXml(),
    ...Object.fromEntries(sheets.map((sheet, at) => [`xl/${paths[at]}`, sheetXml(sheet)])),
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(declaration + xml)]);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 3 }));
}

function contentTypesXml(sheetPaths: string[]): string {
  const types = [
    ["workbook.xml", "sheet.main"],
    ["styles.xml", "styles"],
    ...sheetPaths.map((path) => [path, "worksheet"]),
  ];
  return [
    `<Types xmlns="${PACKAGE}/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...types.map(([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`),
    "</Types>",
  ].join("");
}

function relationshipsXml(links: string[][]): string {
  const listed = links.map(
    ([type, path], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIP}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${listed.join("")}</Relationships>`;
}

function stylesXml(): string {
  const font = (weight: string, colour: string): string =>
    `<font>${weight}<sz val="11"/><color rgb="${colour}"/><name val="Calibri"/></font>`;
  const fill = (colour: string): string =>
    `<fill><patternFill patternType="solid"><fgColor rgb="${colour}"/></patternFill></fill>`;
  const formats = Object.values(STYLES).map(
    ({ attributes, wraps }) =>
      `<xf ${attributes} xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyAlignment="1"><alignment vertical="top" wrapText="${Number(wraps)}"/></xf>`,
  );
  return [
    `<styleSheet xmlns="${MAIN}">`,
    `<fonts>${font("", "FF000000")}${font("<b/>", "FF000000")}${font("<b/>", "FFFFFFFF")}</fonts>`,
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>',
    `${fill("FF334155")}${fill("FFE2E8F0")}</fills>`,
    "<borders><border><left/><right/><top/><bottom/><diagonal/></border></borders>",
    '<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs>${formats.join("")}</cellXfs>`,
    '<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    "</styleSheet>",
  ].join("");
}

function sheetXml({ columns, rows, isTable }: XlsxSheet): string {
  const widths = columns.map(
    ({ width, style }, at) =>
      `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${STYLE_NAMES.indexOf(style)}" customWidth="1"/>`,
  );
  const data = rows.map(
    (cells, index) =>
      `<row r="${index + 1}">${cells.map((cell, at) => cellXml(cell, `${letterOf(at)}${index + 1}`)).join("")}</row>`,
  );
  // The lists only offer: the import takes further spellings.
  const lists = columns.flatMap(({ options }, at) => {
    const range = `${letterOf(at)}2:${letterOf(at)}${LAST_ROW}`;
    return options
      ? `<dataValidation type="list" allowBlank="1" sqref="${range}"><formula1>"${escaped(options.join(","))}"</formula1></dataValidation>`
      : [];
  });
  return [
    `<worksheet xmlns="${MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>`,
    isTable
      ? '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
      : '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews>',
    `<cols>${widths.join("")}</cols><sheetData>${data.join("")}</sheetData>`,
    isTable ? `<autoFilter ref="A1:${letterOf(columns.length - 1)}${rows.length}"/>` : "",
    lists.length > 0 ? `<dataValidations>${lists.join("")}</dataValidations>` : "",
    '<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>',
  ].join("");
}

function cellXml({ value, style }: XlsxCell, address: string): string {
  if (value === "") return "";
  const opening = `<c r="${address}" s="${STYLE_NAMES.indexOf(style)}"`;
  if (typeof value === "number") return `${opening}><v>${value}</v></c>`;
  // "_x0041_" would be read as "A".
  const text = escaped(value).replace(/_(?=x[0-9a-f]{4}_)/gi, "_x005F_");
  return `${opening} t="inlineStr"><is><t${value.includes("\n") ? ' xml:space="preserve"' : ""}>${text}</t></is></c>`;
}

/** No table has more columns than the alphabet has letters. */
function letterOf(column: number): string {
  return String.fromCharCode(65 + column);
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}
