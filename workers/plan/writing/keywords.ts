import { wordFor } from "../../../schema/names.ts";
import type { Plan } from "../../../schema/plan.ts";
import type { TableKey } from "../../../schema/plan-tables.ts";
import { TRAITS } from "../reading/rules.ts";
import { measureValues, named, namerOf, positionValues, timeValues, type Values } from "./cells.ts";
import type { ChainWriter } from "./chains.ts";

type KeywordTables = Pick<Record<TableKey, Values[]>, "keywords" | "catalogue" | "duties" | "rules" | "objects">;

export function keywordTablesOf(plan: Plan, chains: ChainWriter): KeywordTables {
  const objects = plan.objects ?? [];
  const [keyword, zone, area] = [namerOf(plan.keywords), namerOf(plan.zones), namerOf(plan.areas)];
  const [duty, object] = [namerOf(plan.duties), namerOf(objects)];
  return {
    keywords: plan.keywords.map((each) =>
      named("Stichwort", each, {
        Schlagwörter: each.phrases.join(" | "),
        Priorität: each.priority,
        Einsatzmittelkette: chains.chain(each.chain, each.needs),
        "Nr.": each.number,
        Rettungsdienst: each.ambulance,
        ...measureValues(each.measures),
        Hinweis: each.remark ?? (each.needs.length === 0 ? "Ohne Einsatzmittelkette" : null),
      }),
    ),
    catalogue: (plan.catalogue ?? []).map(({ code, keywordName, phrase, category }) => ({
      Code: code,
      Stichwort: keywordName,
      Schlagwort: phrase,
      Kategorie: category,
    })),
    duties: plan.duties.map((each) => ({ Dienst: each.name, ...timeValues(each) })),
    rules: plan.rules.map((rule) => {
      const conditions = {
        Stichwörter: keyword(...rule.keywords),
        Schlagwörter: rule.phrases.join(" | "),
        Bereiche: area(...(rule.areas ?? [])),
        Schutzbereiche: zone(...rule.zones),
        Objekte: object(...(rule.objects ?? [])),
        ...timeValues(rule.during),
        Dienste: duty(...rule.duties),
        Ausnahmezustand: rule.exceptional,
      };
      const effects = {
        ...(rule.replaces
          ? { Einsatzmittelkette: chains.chain(rule.change, rule.adds) }
          : { Änderung: chains.change(rule) }),
        ...measureValues(rule.measures),
        Merkmale: rule.traits.map((trait) => wordFor(TRAITS, trait)).join(", "),
      };
      return { ...conditions, ...effects };
    }),
    objects: objects.map((each) =>
      named("Objekt", each, {
        Schutzbereich: zone(each.zone),
        Adresse: each.address,
        ...positionValues(each.position),
        "BMA-Nummer": each.alarmSystem,
        Ansprechpartner: each.contact,
        Telefon: each.phone,
        Hinweis: each.remark,
        "Für Stichwörter": keyword(...(each.chain?.keywords ?? [])),
        Einsatzmittelkette: each.chain && chains.chain(each.chain.text, each.chain.needs),
      }),
    ),
  };
}
