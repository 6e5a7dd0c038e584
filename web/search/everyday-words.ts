/** The words of a plan, and what callers and dispatchers say for them. */
const EVERYDAY_WORDS: [RegExp, string[]][] = [
  [/\bBrand\b/, ["Feuer", "brennt"]],
  [/\bVU\b/, ["Verkehrsunfall", "Unfall"]],
  [/\bVerkehrsunfall\b/, ["VU", "Unfall"]],
  [/\b(Brandmelder|Brandmeldeanlage|BMA)\b/, ["Brandmelder", "Brandmeldeanlage", "BMA"]],
  [/\bPKW\b/i, ["Auto", "Fahrzeug"]],
  [/\bLKW\b/i, ["Lastwagen", "Laster", "Fahrzeug"]],
  [/\bBAB\b/, ["Autobahn"]],
  [/\bZimmer\b/, ["Wohnung", "Küche"]],
  [/\bWohnhaus\b/, ["Wohnung", "Haus"]],
  [/\bDachstuhl\b/, ["Dach"]],
  [/\bKamin\b/, ["Schornstein"]],
  [/\bScheune\b/, ["Stadel"]],
  [/\bGebüsch\b/, ["Hecke"]],
  [/\bAcker\b/, ["Feld"]],
  [/\bMülltonne\b/, ["Mülleimer"]],
  [/\bAltenheim\b/, ["Pflegeheim", "Seniorenheim"]],
  [/\bKrankenhaus\b/, ["Klinik"]],
  [/\bRauchentwicklung\b/, ["Rauch", "Qualm"]],
  [/\bAufzug\b/, ["Fahrstuhl", "Lift"]],
  [/\bFahrbahn\b/, ["Straße"]],
  [/^Person in Wohnung$/, ["Türöffnung", "Wohnungsöffnung"]],
];

/** A phrase as the plan has it, then in every everyday wording. */
export function wordingsOf(phrase: string): string[] {
  let wordings = [phrase];
  for (const [word, others] of EVERYDAY_WORDS.filter(([word]) => word.test(phrase))) {
    wordings = wordings.flatMap((wording) => [wording, ...others.map((other) => wording.replace(word, other))]);
  }
  return [...new Set(wordings)];
}
