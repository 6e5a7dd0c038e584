import { erasedIncident } from "../../../workers/dispatch/erasure/erased-records.ts";

/** Random commands put it into every field that erasure covers. */
export const NAME = "Mustermann";

/** What would still name the caller once everything has been erased. */
export function survivors({ journal, incidents }) {
  const left = [
    ...journal.map(({ event, text, erased = { event, text } }) => erased),
    ...[...incidents.values()].map(erasedIncident),
  ];
  return left.map((each) => JSON.stringify(each)).filter((text) => text.toLowerCase().includes(NAME.toLowerCase()));
}
