import type { StormIncident, StormWork } from "../../schema/storm.ts";
import { searchWords } from "../search/ranking.ts";

/** "left" is an incident whose unit has moved on, and which nobody has called finished yet. */
export type Stage = "waiting" | "given" | "left" | "finished";

/** What sorting and filtering need of an incident. A unit's way there and its arrival change none of it. */
export interface Entry extends Pick<StormWork, "urgency" | "rank" | "bundle" | "post"> {
  id: string;
  stage: Stage;
  calledAt: string;
  place: string;
  words: string;
}

export interface Filter {
  text: string;
  stage: Exclude<Stage, "given"> | "open";
  /** Null for those with no Abschnittsführungsstelle, and undefined for all. */
  post?: string | null;
  order: keyof typeof ORDERS;
}

/** A row of the list: one incident, or the heading of a bundle. */
export interface Line {
  key: string;
  incidents: string[];
  bundle?: string;
  isInBundle?: boolean;
}

const alphabet = new Intl.Collator("de", { numeric: true });

function byUrgency(a: Entry, b: Entry): number {
  return a.urgency - b.urgency || a.rank - b.rank;
}

export const ORDERS = {
  urgency: { text: "Nach Dringlichkeit", compare: byUrgency },
  bundle: { text: "In Bündeln", compare: byUrgency },
  place: { text: "Nach Ort und Straße", compare: (a, b): number => alphabet.compare(a.place, b.place) },
  newest: { text: "Neueste zuerst", compare: (a, b): number => b.calledAt.localeCompare(a.calledAt) },
} satisfies Record<string, { text: string; compare(a: Entry, b: Entry): number }>;

function stageOf({ state, unit, leftAt }: StormWork): Stage {
  if (state === "finished") return "finished";
  if (leftAt) return "left";
  return unit ? "given" : "waiting";
}

export function entryOf({
  id,
  number,
  keywordName,
  phrase,
  label,
  place,
  caller,
  calledAt,
  work,
}: StormIncident): Entry {
  const { urgency, rank, bundle, post } = work;
  const words = searchWords([number, keywordName, phrase, label, caller, bundle].join(" ")).join(" ");
  return { id, stage: stageOf(work), urgency, rank, bundle, post, calledAt, place: `${place} ${label}`, words };
}

export function isAtStage({ stage }: Entry, wanted: Filter["stage"]): boolean {
  return wanted === "open" ? stage !== "finished" : stage === wanted;
}

function lineOf({ id }: Entry, isInBundle = false): Line {
  return { key: id, incidents: [id], isInBundle };
}

/** A bundle stands where its most urgent incident would. One of a single incident gets no heading. */
export function linesOf(entries: Entry[], { text, stage, post, order }: Filter): Line[] {
  const typed = searchWords(text);
  const shown = entries
    .filter((entry) => isAtStage(entry, stage) && (post === undefined || entry.post === post))
    .filter(({ words }) => typed.every((word) => words.includes(word)))
    .sort(ORDERS[order].compare);
  if (order !== "bundle") return shown.map((entry) => lineOf(entry));
  return [...Map.groupBy(shown, ({ bundle }) => bundle)].flatMap(([bundle, members]) => {
    const lines = members.map((entry) => lineOf(entry, members.length > 1));
    if (members.length === 1) return lines;
    return [{ key: `bundle-${members[0]?.id}`, incidents: members.map(({ id }) => id), bundle }, ...lines];
  });
}
