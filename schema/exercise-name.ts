const PREFIX = "Übung ";

/** Dienstanweisung ILS Donau-Iller, section 7. It stands in the keyword's name, so that no screen or channel lacks it. */
export function keywordNameOf(name: string, isExercise: boolean | undefined): string {
  return isExercise ? PREFIX + name : name;
}

/** As a plan has it. */
export function plainKeywordName({ keywordName, exercise }: { keywordName: string; exercise?: boolean }): string {
  return exercise && keywordName.startsWith(PREFIX) ? keywordName.slice(PREFIX.length) : keywordName;
}
