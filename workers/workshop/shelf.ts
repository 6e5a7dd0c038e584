import { packParts, unpackParts } from "./parts.ts";

/** Values of any size in an object's storage. */
export class Shelf {
  readonly #kv: SyncKvStorage;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  get<Value>(key: string): Value | undefined {
    const parts = [...this.#partsOf(key)].map(([, part]) => part);
    return parts.length === 0 ? undefined : unpackParts<Value>(parts);
  }

  put(key: string, value: object): void {
    const parts = packParts(value);
    this.delete(key);
    for (const [at, part] of parts.entries()) this.#kv.put(`shelf/${key}/${String(at).padStart(3, "0")}`, part);
  }

  delete(key: string): void {
    for (const [name] of [...this.#partsOf(key)]) this.#kv.delete(name);
  }

  #partsOf(key: string): Iterable<[string, Uint8Array]> {
    return this.#kv.list<Uint8Array>({ prefix: `shelf/${key}/` });
  }
}
