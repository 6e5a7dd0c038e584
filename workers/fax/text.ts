import { germanTime } from "../../schema/local-time.ts";
import type { AlarmSheet } from "../../schema/stations.ts";

const WIDTH = 66;
const LABEL_WIDTH = 13;
/** Parsers open a section at any line that holds one of these in capitals. Some are other centres'. */
const SECTION_WORDS =
  /ALARMFAX|MITTEILER|EINSATZORT|EINSATZGRUND|EINSATZMITTEL|BEMERKUNG|ZIELORT|KOORDINATEN|PATIENT|ENDE|FAX/g;
/** And they look for these anywhere in a line. */
const INNER_LABELS = /(Haus-Nr\.|EPN|Einsatznummer|Absender)[\s:]*:/gi;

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

/** `tail` must stay on the line, however long the value is. */
type Field = [label: string, value: string, tail?: string];

function placeFields(place: AlarmSheet["place"]): Field[] {
  const { street, house, postcode, locality, municipality, object, gaussKrueger } = place;
  const town = plain(municipality);
  return [
    ["Straße", plain(street), house ? ` Haus-Nr.: ${plain(house)}` : ""],
    ["Abschnitt", ""],
    ["Ort", [plain(postcode), plain(locality), town && `- ${town} ${town}`].filter(Boolean).join(" ")],
    ["Gemeinde", town],
    ["Kreuzung", ""],
    ["Objekt", plain(object)],
    ["Koordinate", gaussKrueger ? `${gaussKrueger.east} / ${gaussKrueger.north}` : ""],
  ];
}

function sectionsOf(sheet: AlarmSheet): Record<string, Field[]> {
  const { sender, number, caller, keyword, phrase, priority, units, timeZone, isExercise } = sheet;
  return {
    ALARMFAX: [
      ["Absender", plain(sender)],
      ["Einsatznummer", plain(number)],
    ],
    // The layout has no label for the number, and a line with an unknown one can overwrite the field before.
    MITTEILER: [["Name", plain([caller.name, caller.number && `Tel. ${caller.number}`].filter(Boolean).join(", "))]],
    EINSATZORT: placeFields(sheet.place),
    EINSATZGRUND: [
      ["Schlagw.", plain(phrase ? `${isExercise ? "Übung " : ""}${phrase}` : keyword)],
      ["Stichwort", plain(keyword)],
      ["Prio.", String(priority)],
    ],
    EINSATZMITTEL: units.flatMap(({ name, equipment, alarmedAt }): Field[] => [
      ["Name", plain(name)],
      ["gef. Gerät", plain(equipment.join(", ")).replaceAll("×", "x")],
      ["Alarmiert", germanTime(alarmedAt, timeZone)],
    ]),
  };
}

/**
 * The layout of the ILS Regensburg, which brigades read by machine. The end line needs its em dash. A field must not
 * run into a second line, so one longer than `longest` is cut, and given whole among the remarks.
 */
export function faxLines(sheet: AlarmSheet, longest = Infinity): string[] {
  const cut: string[] = [];
  function lineOf([label, value, tail = ""]: Field): string {
    const start = `${label.padEnd(LABEL_WIDTH)}: ${value}`;
    if (start.length + tail.length <= longest) return (start + tail).trimEnd();
    cut.push(`Ungekürzt (${label}): ${value}`);
    return `${start.slice(0, longest - tail.length - 1).toWellFormed()}…${tail}`;
  }
  const fields = Object.entries(sectionsOf(sheet)).flatMap(([title, each]) => [heading(title), ...each.map(lineOf)]);
  return [
    ...fields,
    heading("BEMERKUNG"),
    ...(sheet.isUpdate ? ["Änderung: ersetzt das frühere Alarmfax zu diesem Einsatz"] : []),
    ...sheet.remarks.map(plain),
    ...cut,
    heading("ENDE ALARMFAX — V2.0", 22),
  ];
}
