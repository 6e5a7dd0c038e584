import { germanTime } from "../../schema/local-time.ts";
import type { AlarmSheet } from "../../schema/stations.ts";

const WIDTH = 66;
const LABEL_WIDTH = 13;
/** Parsers open a section at any line that holds one of these in capitals. Some are other centres'. */
const SECTION_WORDS =
  /ALARMFAX|MITTEILER|EINSATZORT|EINSATZGRUND|EINSATZMITTEL|BEMERKUNG|ZIELORT|KOORDINATEN|PATIENT|ENDE|FAX/g;
/** And they cut a line at these. */
const INNER_LABELS = /(Haus-Nr\.|EPN)\s*:/gi;

/** Someone's words, on one line, with nothing in them that a parser would take for the layout. */
function plain(text: string | null): string {
  return (text ?? "")
    .replace(/\p{Cf}/gu, "")
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/-{3,}/g, "--")
    .replace(SECTION_WORDS, (word) => word[0] + word.slice(1).toLowerCase())
    .replace(INNER_LABELS, "$1")
    .trim();
}

function heading(title: string, dashesBefore = 28): string {
  return `${"-".repeat(dashesBefore)} ${title} `.padEnd(WIDTH, "-");
}

function field(label: string, value: string): string {
  return `${label.padEnd(LABEL_WIDTH)}: ${value}`.trimEnd();
}

function placeLines({
  street,
  house,
  postcode,
  locality,
  municipality,
  object,
  gaussKrueger,
}: AlarmSheet["place"]): string[] {
  const town = plain(municipality);
  const village = [postcode, plain(locality), town && `- ${town} ${town}`].filter(Boolean).join(" ");
  return [
    field("Straße", `${plain(street)}${house ? ` Haus-Nr.: ${plain(house)}` : ""}`),
    field("Abschnitt", ""),
    field("Ort", village),
    field("Gemeinde", town),
    field("Kreuzung", ""),
    field("Objekt", plain(object)),
    field("Koordinate", gaussKrueger ? `${gaussKrueger.east} / ${gaussKrueger.north}` : ""),
  ];
}

/** The layout of the ILS Regensburg, which brigades read by machine. The end line needs its em dash. */
export function faxLines(sheet: AlarmSheet): string[] {
  const { sender, number, caller, keyword, phrase, priority, units, remarks, timeZone, isUpdate } = sheet;
  return [
    heading("ALARMFAX"),
    field("Absender", plain(sender)),
    field("Einsatznummer", plain(number)),
    heading("MITTEILER"),
    field("Name", plain(caller.name)),
    field("Rufnummer", plain(caller.number)),
    heading("EINSATZORT"),
    ...placeLines(sheet.place),
    heading("EINSATZGRUND"),
    field("Schlagw.", plain(phrase ?? keyword)),
    field("Stichwort", plain(keyword)),
    field("Prio.", String(priority)),
    heading("EINSATZMITTEL"),
    ...units.flatMap(({ name, equipment, alarmedAt }) => [
      field("Name", plain(name)),
      field("gef. Gerät", plain(equipment.join(", ")).replaceAll("×", "x")),
      field("Alarmiert", germanTime(alarmedAt, timeZone)),
    ]),
    heading("BEMERKUNG"),
    ...(isUpdate ? ["Änderung: ersetzt das frühere Alarmfax zu diesem Einsatz"] : []),
    // The labels of the head are looked for in every line.
    ...remarks.map((remark) => plain(remark).replace(/^(Einsatznummer|Absender)\s*:/i, "$1")),
    heading("ENDE ALARMFAX — V2.0", 22),
  ];
}
