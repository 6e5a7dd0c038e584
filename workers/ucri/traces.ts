import { DAY_MS } from "../../schema/local-time.ts";

const PREFIX = "trace ";
export const KEPT_MS = 30 * DAY_MS;

/** What remains of a message. It holds no personal data. */
interface Facts {
  /** An own message. It has left once the broker may have seen it. */
  out: { hasLeft: boolean };
  /** An incident that the centre has taken, by its id at the centre. */
  in: { partner: string; sharedIncidentId: string; digest: string };
}

export class Traces {
  readonly #kv: SyncKvStorage;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  get<Kind extends keyof Facts>(kind: Kind, name: string): Facts[Kind] | undefined {
    return this.#kv.get(`${PREFIX}${kind} ${name}`);
  }

  put<Kind extends keyof Facts>(kind: Kind, name: string, facts: Facts[Kind]): void {
    this.#kv.put(`${PREFIX}${kind} ${name}`, { ...facts, atMs: Date.now() });
  }

  forgetBefore(ms: number): void {
    for (const [key, { atMs }] of [...this.#kv.list<{ atMs: number }>({ prefix: PREFIX })]) {
      if (atMs < ms) this.#kv.delete(key);
    }
  }
}
