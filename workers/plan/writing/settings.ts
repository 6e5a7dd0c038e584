import type { Cells } from "../../../schema/book.ts";
import type { Plan } from "../../../schema/plan.ts";
import { profileRowsOf, SETTINGS, type SettingName, standardOf } from "../../../schema/plan-settings.ts";
import type { Profile } from "../../../schema/profile.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { writeNumber } from "./outline.ts";

type SettingRows = Record<"settings" | "statuses" | "letters", Cells[]>;

function rowsOver(preset: Profile, plan: Plan): SettingRows {
  const { profile, tiles, travel, day } = plan;
  const outsideProfile: Partial<Record<SettingName, string | undefined>> = {
    Name: plan.name,
    Funkrufname: plan.callSign,
    Zeitzone: plan.timeZone,
    Tag: `${day.from}-${day.until}`,
    Führungsreihenfolge: plan.leadership.map((id) => plan.unitTypes.find((type) => type.id === id)?.name).join(", "),
    "Geschwindigkeit (km/h)": writeNumber(travel.speedKmh),
    Umwegfaktor: writeNumber(travel.detourFactor),
    "Standort gilt (s)": profile.positionFreshSeconds?.toString(),
    Kartenkacheln: tiles?.url,
    Kartennachweis: tiles?.attribution,
    Profil: preset.name,
  };
  const settings = SETTINGS.flatMap((setting) => {
    const value = outsideProfile[setting.name] ?? standardOf(setting, profile);
    return value === standardOf(setting, preset) ? [] : [{ Einstellung: setting.name, Wert: value }];
  });
  const [own, standard] = [profileRowsOf(profile), profileRowsOf(preset)];
  const unlessStandard = (table: keyof typeof own): Cells[] =>
    JSON.stringify(own[table]) === JSON.stringify(standard[table]) ? [] : own[table];
  return { settings, statuses: unlessStandard("statuses"), letters: unlessStandard("letters") };
}

/** The fewest rows of Einstellungen, Status and Anweisungen that give this plan's settings. */
export function settingRowsOf(plan: Plan): SettingRows {
  const presets = Object.values(PROFILES);
  const namesakes = presets.filter(({ name }) => name === plan.profile.name);
  const countOf = (rows: SettingRows): number => Object.values(rows).flat().length;
  return (namesakes.length > 0 ? namesakes : presets)
    .map((preset) => rowsOver(preset, plan))
    .reduce((best, rows) => (countOf(rows) < countOf(best) ? rows : best));
}
