import { strToU8, zipSync } from "fflate";

const TEXTS = {
  Einstellungen: `Einstellung;Wert
    Name;Musterkreis
    Funkrufname;Leitstelle Muster
    Zeitzone;Europe/Berlin
    Profil;Cham
    Geschwindigkeit (km/h);50
    Umwegfaktor;1,3`,
  Bereiche: `Bereich;Gehört zu
    Kreis;
    Süd;Kreis`,
  Feuerwehren: `Feuerwehr;Gemeinde;Bereich;Breite;Länge;Ausrückezeit (min);Bereichsfolge
    Aheim (Süd);Aheim;Süd;49,21;12,7;4,5;Großdorf
    Großdorf;Aheim;Süd;49,25;12,65;5;`,
  Geräte: `Gerät;Synonyme;Einheit;Abmeldepflichtig
    Löschwasser;;l;ja
    Pressluftatmer;PA;Stück;`,
  Typen: `Typ;Art;Größe;Rang;Gilt als;Normbeladung
    TSF;Fahrzeug;10;10;;
    TLF;Fahrzeug;50;50;;2.500 l Löschwasser, 4 PA
    P 250;Anhänger;80;;;
    KBM;Führungskraft;300;;;`,
  Fahrzeuge: `Feuerwehr;Kennzahl;Typ;Funk;FMS-Kennung;ISSI;Zusatzbeladung
    Aheim (Süd);21/1;TLF;FMS;63120211;7000211;2 PA
    Großdorf;44/1;TSF;FMS;6D12A441;;
    Großdorf;;P 250;kein;;;`,
  Führung: `Name;Typ;Sitz;Zuständig für;Ausrückezeit (min);Schleife;Funkrufname;Funk
    KBM Süd;KBM;Großdorf;Süd;3;23001;Florian Muster 1/1;Sprechfunk`,
  Schleifen: `Schleife;Feuerwehr;Art;Ab Einsatzmitteln
    21001;Aheim (Süd);Meldeempfänger;1
    21002;Großdorf;Sirene;1
    29001;Großdorf;Meldeempfänger;nur Dispogruppe`,
  Dispogruppen: `Dispogruppe;Mitglieder;Schleifen
    Pulver;Großdorf 44/1, Großdorf P 250;29001`,
  Stichwörter: `Stichwort;Synonyme;Schlagwörter;Priorität;Einsatzmittelkette;Maßnahmen
    B 1;Brand 1;Brand Wiese | Brand Müll, klein;1;OF, 1.500 l Löschwasser, 4 PA, KBM;Anfrage DLK (1) | Info EVU
    B 2;;Brand PKW;1;OF, 1 Fahrzeug ab TSF, Dispogruppe Pulver;`,
};

const PROCEDURE_TEXTS = {
  ...TEXTS,
  Einstellungen: `${TEXTS.Einstellungen}
    Tag;07:00-18:30
    Führungsreihenfolge;KBM`,
  Feuerwehren: `Feuerwehr;Gemeinde;Bereich;Breite;Länge;Ausrückezeit (min);Bereichsfolge;Eigener Schutzbereich
    Aheim (Süd);Aheim;Süd;49,21;12,7;4,5;Großdorf;
    Großdorf;Aheim;Süd;49,25;12,65;5;;nein`,
  Schutzbereiche: `Schutzbereich;Feuerwehr;Breite;Länge;Gemeinde;Bereich;Bereichsfolge
    Oberdorf;Großdorf;49,26;12,66;;;Großdorf, Aheim (Süd)
    See;Aheim (Süd);49,2;12,8;Bheim;Kreis;`,
  Typen: `Typ;Art;Größe;Rang;Normbeladung;Besatzung
    TSF;Fahrzeug;10;10;;Staffel
    TLF;Fahrzeug;50;50;2.500 l Löschwasser, 4 PA;Sonderfahrzeug
    P 250;Anhänger;80;;;
    KBM;Führungskraft;300;;;`,
  Schleifen: `Schleife;Feuerwehr;Art;Ab Einsatzmitteln;Tageszeit
    21001;Aheim (Süd);Meldeempfänger;1;Tag
    21002;Großdorf;Sirene;1;
    29001;Großdorf;Meldeempfänger;nur Dispogruppe;immer
    21003;Aheim (Süd);Sirene;1;Nacht`,
  Nachbarn: `Nachbar;Kanal;Gleiche Leitstelle
    Nordkreis;464;
    Ostkreis;463 G/U;ja`,
  Dienstplan: `Dienst;Wochentage;Uhrzeit
    Übung;Mo, Mi;19:00-22:00
    uebung;Sa;20:00-06:00`,
  Regeln: `Stichwörter;Schlagwörter;Schutzbereiche;Dienste;Ausnahmezustand;Änderung;Einsatzmittelkette;Maßnahmen;Maßnahmen nach Bestätigung;Optionale Maßnahmen;Merkmale
    B 2;brand pkw;Oberdorf, Aheim (Süd);Übung;nein;ohne TSF, + TLF;;Polizei (30 min);Presse (1);Stadtwerke (Gas);Brand, Kommandant genügt
    ;;;;ja;;OF, TSF;;;;`,
};

const RADIO_TEXTS = {
  ...TEXTS,
  Einstellungen: `${TEXTS.Einstellungen}
    Standort gilt (s);120`,
  Bereiche: `Bereich;Gehört zu;Kanal
    Kreis;;462
    Süd;Kreis;`,
  Führung: `Name;Typ;Sitz;Zuständig für;Ausrückezeit (min);Schleife;RIC;Funkrufname;Funk
    KBM Süd;KBM;Großdorf;Süd;3;23001;0123456;Florian Muster 1/1;Sprechfunk`,
  Schleifen: `Schleife;Feuerwehr;Art;Ab Einsatzmitteln
    21001;Aheim (Süd);Meldeempfänger;1
    21002;Großdorf;Sirene;1
    0012345;Großdorf;Digitalmelder;nur Dispogruppe
    2097151D;Aheim (Süd);DME;2`,
  Dispogruppen: `Dispogruppe;Mitglieder;Schleifen
    Pulver;Großdorf 44/1, Großdorf P 250;0012345`,
};

const PARTNER_TEXTS = {
  ...TEXTS,
  Bereiche: `Bereich;Gehört zu;KEZ
    Kreis;;KEZ Muster
    Süd;Kreis;`,
  Typen: `${TEXTS.Typen}
    KEZ;Stelle;300;;;`,
  Führung: `${TEXTS.Führung}
    KEZ Muster;KEZ;Großdorf;Kreis;15;23002;;kein`,
  Nachbarn: `Nachbar;Kanal;Gleiche Leitstelle;Leitfeuer-Kennung;UCRI-OID;Freigabe
    Nordkreis;464;;Nord;;süd, Grossdorf
    Ostkreis;463;;;1.2.3.4;
    Westkreis;465;;;;`,
};

type Edit = [string, number, string, string];

/** A small, faultless plan. Each edit is [table, row as the spreadsheet numbers it, column, new cell]. */
export function tables(...edits: Edit[]) {
  return edited(TEXTS, edits);
}

/** The same plan with every optional table, and the columns and settings that the procedure needs. */
export function procedureTables(...edits: Edit[]) {
  return edited(PROCEDURE_TEXTS, edits);
}

/** The small plan with a channel, digital pagers, and positions that count. */
export function radioTables(...edits: Edit[]) {
  return edited(RADIO_TEXTS, edits);
}

/** The small plan with a KEZ and linked neighbours. */
export function partnerTables(...edits: Edit[]) {
  return edited(PARTNER_TEXTS, edits);
}

function edited(texts: Record<string, string>, edits: Edit[]) {
  const all = Object.entries(texts).map(([name, text]) => ({
    name,
    rows: text.split("\n").map((line) => line.trim().split(";")),
  }));
  for (const [name, row, column, cell] of edits) {
    const { rows } = all.find((table) => table.name === name);
    rows[row - 1][rows[0].indexOf(column)] = cell;
  }
  return all;
}

export function csvText(rows: string[][], delimiter = ";", newline = "\n") {
  const quote = (cell) => (cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((cells) => cells.map(quote).join(delimiter) + newline).join("");
}

/** As Excel stores what was typed: numbers as numbers. A cell that begins with "<" is taken as its XML. */
function cellXml(cell: string, address: string) {
  if (cell === "") return "";
  if (cell.startsWith("<")) return cell.replace("<c", `<c r="${address}"`);
  if (/^\d+(,\d+)?$/.test(cell)) return `<c r="${address}"><v>${Number(cell.replace(",", "."))}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${cell.replaceAll("&", "&amp;")}</t></is></c>`;
}

function sheetXml(rows: string[][]) {
  const xml = rows.map((cells, index) => {
    const content = cells.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`)).join("");
    return content === "" ? "" : `<row r="${index + 1}">${content}</row>`;
  });
  return `<worksheet><sheetData>${xml.join("")}</sheetData></worksheet>`;
}

/** An .xlsx file. Style 1 is a date. */
export function workbookOf(sheets: { name: string; rows: string[][] }[], moreParts: Record<string, string> = {}) {
  const schema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const entries = sheets.map(({ name }, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="s${at}"/>`);
  const links = sheets.map(
    (_, at) => `<Relationship Id="s${at}" Type="${schema}/worksheet" Target="worksheets/${at}.xml"/>`,
  );
  const styles = `<Relationship Id="styles" Type="${schema}/styles" Target="styles.xml"/>`;
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${schema}"><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}${styles}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(sheets.map(({ rows }, at) => [`xl/worksheets/${at}.xml`, sheetXml(rows)])),
    ...moreParts,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
