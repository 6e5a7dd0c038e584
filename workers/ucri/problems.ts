import type { UcriProblem } from "../../schema/ucri.ts";
import { cut } from "./wording.ts";

const KEY = "problems";
const MAX_PROBLEMS = 100;
const MAX_EXCERPT_LENGTH = 2000;

interface Stored {
  count: number;
  list: (UcriProblem & { id: string })[];
}

/** Messages that went wrong, for the centre's admin. */
export class Problems {
  readonly #kv: SyncKvStorage;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  read(): { problems: UcriProblem[]; problemCount: number } {
    const { count, list } = this.#stored();
    return { problems: list.map(({ id: _, ...problem }) => problem), problemCount: count };
  }

  /** `id` keeps a message that comes again from being listed again. */
  add(id: string, { excerpt, cause, ...rest }: Omit<UcriProblem, "at">): void {
    const { count, list } = this.#stored();
    if (list.some((each) => each.id === id)) return;
    const at = new Date().toISOString();
    const problem = { id, at, ...rest, cause, excerpt: excerpt && cut(excerpt, MAX_EXCERPT_LENGTH) };
    this.#kv.put<Stored>(KEY, { count: count + 1, list: [problem, ...list].slice(0, MAX_PROBLEMS) });
  }

  /** Excerpts name callers. */
  forgetBefore(ms: number): void {
    const { count, list } = this.#stored();
    this.#kv.put<Stored>(KEY, { count, list: list.filter(({ at }) => Date.parse(at) >= ms) });
  }

  clear(): void {
    this.#kv.delete(KEY);
  }

  #stored(): Stored {
    return this.#kv.get<Stored>(KEY) ?? { count: 0, list: [] };
  }
}
