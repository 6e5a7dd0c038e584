import type { PlanProblem } from "../../../schema/book.ts";
import { nameKey } from "../../../schema/names.ts";
import { SETTINGS, type SettingName } from "../../../schema/plan-settings.ts";
import { errorIn, quoted } from "../problem.ts";
import { nameTaken } from "./directory.ts";
import { nearestNames, suggestion } from "./register.ts";
import type { Row } from "./row.ts";
import type { Sheet } from "./sheet.ts";

const NAMES = SETTINGS.map(({ name }) => name);
const LIKELY_MINUTES = 20;
const BY_KEY = new Map(SETTINGS.map((setting) => [nameKey(setting.name), setting]));

/** The rows of Einstellungen by name. Each reading is undefined for a setting that is left to its standard. */
export class SettingRows {
  readonly #rows = new Map<SettingName, Row>();

  constructor(sheet: Sheet, problems: PlanProblem[]) {
    const mistyped = new Set<string>();
    for (const row of sheet.rows) {
      const name = row.required("Einstellung");
      const setting = BY_KEY.get(nameKey(name));
      if (setting === undefined) {
        const meant = nearestNames(name, NAMES);
        for (const candidate of meant) mistyped.add(candidate);
        row.refuse("Einstellung", `Die Einstellung ${quoted(name)} ist unbekannt${suggestion(meant)}`);
      } else if (this.#rows.has(setting.name)) {
        row.refuse("Einstellung", nameTaken(name, this.#rows.get(setting.name)));
      } else {
        if (setting.isRequired) row.required("Wert");
        this.#rows.set(setting.name, row);
      }
    }
    for (const { name, isRequired } of SETTINGS) {
      if (!sheet.whole || !isRequired || this.#rows.has(name) || mistyped.has(name)) continue;
      problems.push(errorIn(sheet.file, `Die Einstellung ${quoted(name)} fehlt.`));
    }
  }

  row(name: SettingName): Row | undefined {
    const row = this.#rows.get(name);
    return row?.lines("Wert") ? row : undefined;
  }

  text(name: SettingName): string | undefined {
    return this.row(name)?.required("Wert");
  }

  yesOrNo(name: SettingName): boolean | undefined {
    return this.row(name)?.yesOrNo("Wert") ?? undefined;
  }

  number(name: SettingName): number | undefined {
    const [setting, row] = [BY_KEY.get(nameKey(name)), this.row(name)];
    if (!setting?.range || !row) return undefined;
    const value = setting.range.isWhole ? row.integer("Wert", setting.range) : row.decimal("Wert", setting.range);
    if (setting.section === "Fristen" && value <= LIKELY_MINUTES && !row.isRefused("Wert")) {
      row.warn("Wert", "Die Frist zählt in Sekunden. Sind Minuten gemeint?");
    }
    return value;
  }

  /** Null for the word that stands for no number. */
  numberOrNone(name: SettingName, standard: number | null): number | null {
    const isNone = this.row(name)?.lines("Wert").toLowerCase() === (BY_KEY.get(nameKey(name))?.range?.none ?? "");
    return isNone ? null : (this.number(name) ?? standard);
  }
}
