import type { Id, Instant } from "../../schema/basics.ts";
import { DAY_MS, germanTime } from "../../schema/local-time.ts";
import { CHANGE_SUBJECTS, INVOLVEMENT_NAMES, QUESTIONS } from "../../schema/paper-names.ts";
import type { Paper } from "../../schema/papers.ts";
import type { Roster } from "../../schema/stations.ts";
import { Refusal } from "../dispatch/refusal.ts";

const LONGEST_DAYS = 366;

type Brigade = Pick<Roster, "timeZone" | "units" | "zones"> & { id: Id; name: string };

function namesOf(ids: Id[], { units }: Brigade): string {
  const names = ids.map((id) => {
    const unit = units.find((each) => each.id === id);
    if (!unit) throw new Refusal("unknown-unit", `„${id}“ ist kein Fahrzeug dieser Feuerwehr.`);
    return unit.name;
  });
  return names.join(", ");
}

function spanLines({ from, until }: { from: Instant; until: Instant }, { timeZone }: Brigade): Paper["lines"] {
  const days = (Date.parse(until) - Date.parse(from)) / DAY_MS;
  if (days <= 0) throw new Refusal("invalid-request", "Das Ende muss nach dem Beginn liegen.");
  if (days > LONGEST_DAYS)
    throw new Refusal("invalid-request", "Für mehr als ein Jahr muss der Alarmplan geändert werden.");
  return [["Zeit", `${germanTime(from, timeZone)} bis ${germanTime(until, timeZone)} Uhr`]];
}

function wordingOf(form: Paper["form"], brigade: Brigade): Pick<Paper, "title" | "lines"> {
  switch (form.kind) {
    case "absence":
      return {
        title: form.reason,
        lines: [
          ...spanLines(form, brigade),
          ["Es fehlt", namesOf(form.units, brigade) || "Die Mannschaft, und mit ihr alle Fahrzeuge"],
        ],
      };
    case "questionnaire":
      return {
        title: `Einsatz ${form.number} ${form.keyword}`.trim(),
        lines: [
          ...QUESTIONS.map((question, at): [string, string] => [question, form.answers[at] ?? "Korrekt"]),
          ["Vorschläge", form.remark],
        ],
      };
    case "change":
      return { title: CHANGE_SUBJECTS[form.subject], lines: [["Änderung", form.text]] };
    case "turn-out":
      return {
        title: `Einsatz ${form.number}`,
        lines: [
          ["Einsatz", form.call],
          ["Zeit", `${germanTime(form.at, brigade.timeZone)} Uhr`],
          ["Ohne Anforderung ausgerückt", form.units.join(", ")],
        ],
      };
    default: {
      const zone = brigade.zones.find(({ id }) => id === form.zone);
      if (!zone) throw new Refusal("unknown-location", `„${form.zone}“ ist kein Schutzbereich des Landkreises.`);
      const lines: Paper["lines"] = [
        ...spanLines(form, brigade),
        ["Ort", `${form.place}, ${zone.name}`],
        ["Leitstelle", form.kind === "exercise" ? INVOLVEMENT_NAMES[form.involvement] : ""],
        ["Fahrzeuge", namesOf(form.units, brigade) || "Alle"],
        ["Abkömmlich", form.staysAvailable ? "Ja" : "Nein"],
        ["Weitere Feuerwehren", form.otherBrigades],
        ["Einsatzreserve", form.reserves],
        ["Erreichbar", [form.phone, form.channel && `Funkkanal ${form.channel}`].filter(Boolean).join(", ")],
        ["Ansprechpartner vor Ort", form.contact],
        ["Einsatzleitung", form.leader],
        ["Bemerkung", form.remark],
      ];
      return { title: form.title, lines };
    }
  }
}

/** It keeps the names of its day, whatever becomes of the plan. */
export function newPaper(id: Id, brigade: Brigade, form: Paper["form"], by: string, at: Instant): Paper {
  const { title, lines } = wordingOf(form, brigade);
  const history = [{ state: "submitted", at, by, note: null } as const];
  return {
    id,
    station: brigade.id,
    stationName: brigade.name,
    state: "submitted",
    form,
    title,
    lines: lines.filter(([, text]) => text !== ""),
    history,
  };
}
