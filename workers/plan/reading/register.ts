import { nameKey, wordsOf } from "../../../schema/names.ts";
import { slipsBetween } from "../../dispatch/places/spelling.ts";
import { quoted } from "../problem.ts";

/** A search for near names reads the whole register, so a file full of unknown names gets only so many. */
const MAX_SEARCHES = 200;

/** Things by name or synonym, whatever the case, spacing and punctuation. */
export class Register<Value> {
  readonly #entries = new Map<string, { name: string; value: Value }>();
  #searches = 0;

  /** Returns what holds the name already, if something else does. */
  add(name: string, value: Value): Value | undefined {
    const holder = this.find(name);
    if (holder === undefined) this.#entries.set(nameKey(name), { name, value });
    return holder === value ? undefined : holder;
  }

  find(name: string): Value | undefined {
    return this.#entries.get(nameKey(name))?.value;
  }

  /** The end of a sentence about an unknown name: a full stop, or a question that names the nearest. */
  suggest(name: string): string {
    this.#searches += 1;
    const names = this.#searches > MAX_SEARCHES ? [] : [...this.#entries].map(([key, entry]) => ({ key, ...entry }));
    const near = nearest(nameKey(name), names);
    return suggestion(near.length > 0 ? near : spelledOut(nameKey(name), names));
  }
}

export function nearestNames(name: string, names: readonly string[]): string[] {
  return nearest(
    nameKey(name),
    names.map((candidate) => ({ key: nameKey(candidate), name: candidate })),
  );
}

export function suggestion(names: string[]): string {
  return names.length === 0 ? "." : `; meinten Sie ${names.map(quoted).join(" oder ")}?`;
}

/** Up to two names that are a few typing errors away, or else that begin alike: "Arrach (Falkenstein)" for "Arrach". */
function nearest(key: string, candidates: { key: string; name: string }[]): string[] {
  const tolerance = Math.min(3, Math.ceil(key.length / 4));
  const near = candidates
    .filter((candidate) => Math.abs(candidate.key.length - key.length) <= tolerance)
    .map((candidate) => ({ name: candidate.name, errors: slipsBetween(key, candidate.key) }))
    .filter(({ errors }) => errors <= tolerance);
  const fewest = near.reduce((least, { errors }) => Math.min(least, errors), tolerance);
  const best = near.filter(({ errors }) => errors === fewest);
  const longer = key.length < 4 ? [] : candidates.filter((candidate) => candidate.key.startsWith(key));
  return (best.length > 0 ? best : longer).slice(0, 2).map(({ name }) => name);
}

/** Up to two names of which this is the short form: "HLF 20" for "HLF", "Löschwasser" for "Wasser". */
function spelledOut(key: string, candidates: { key: string; name: string }[]): string[] {
  return candidates
    .filter((each) =>
      key.length >= 4 ? each.key.endsWith(key) : each.key.startsWith(key) && wordsOf(each.name)[0] === key,
    )
    .slice(0, 2)
    .map(({ name }) => name);
}
