import { RpcTarget } from "cloudflare:workers";
import type { Rows } from "../../../schema/backup.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { withoutText } from "../platform/log.ts";
import { type Answer, answer } from "../platform/remote.ts";
import { Cut, dropCut, type Page, type Place, tablesOf } from "./cut.ts";
import { KEY_VALUES, writeKeyValues } from "./key-values.ts";
import { insertsFor, refuseBrokenRow, refuseUnknownColumns } from "./rows.ts";

/** A backup that asks for nothing for so long has been given up. */
const CUT_LASTS_MS = 60_000;

/** A vault is no method of its object, so `guardExits` does not keep its errors' texts from the runtime's log. */
export function guardedAnswer<Value>(work: () => Value): Answer<Value> {
  try {
    return answer(work);
  } catch (error) {
    throw withoutText("vault-failed", error);
  }
}

/** The way into and out of one object's storage, whatever that holds. */
export class Vault extends RpcTarget {
  readonly #storage: DurableObjectStorage;
  readonly #ownKeys: string[];
  #cut: Cut | undefined;
  #expiry: ReturnType<typeof setTimeout> | undefined;

  /** `ownKeys` say what the object is, so a backup neither reads nor writes them. */
  constructor(storage: DurableObjectStorage, ownKeys: string[] = []) {
    super();
    this.#storage = storage;
    this.#ownKeys = ownKeys;
  }

  /** Returns the id to read it by. It ends the cut before. */
  cut(): Answer<string> {
    return guardedAnswer(() => {
      this.#release();
      this.#cut = new Cut(this.#storage, this.#ownKeys);
      this.#prolong();
      return this.#cut.id;
    });
  }

  read(cut: string, place: Place): Answer<Page> {
    return guardedAnswer(() => {
      if (this.#cut?.id !== cut) {
        const cause = "Der Dienst wurde neu gestartet, sie stand eine Minute still, oder eine zweite hat begonnen";
        throw new Refusal("not-now", `Die Sicherung ist abgebrochen. ${cause}. Bitte wiederholen.`);
      }
      this.#prolong();
      return this.#cut.read(place);
    });
  }

  /** Apart from reading the last page, whose answer may be lost. */
  endCut(cut: string): void {
    if (this.#cut?.id === cut) this.#release();
  }

  async clear(): Promise<void> {
    await this.#storage.deleteAlarm();
    await this.#storage.deleteAll();
  }

  write(tables: Rows[], isRepeat: boolean): Answer<void> {
    return guardedAnswer(() => {
      try {
        this.#storage.transactionSync(() => {
          for (const rows of tables) this.#insert(rows, isRepeat);
        });
      } catch (error) {
        refuseBrokenRow(error);
      }
    });
  }

  /** An object's alarm works out by itself what is due, and when to ring next. */
  wakeAt(ms: number): Promise<void> {
    return this.#storage.setAlarm(ms);
  }

  #insert(rows: Rows, isRepeat: boolean): void {
    const { sql, kv } = this.#storage;
    if (rows.table === KEY_VALUES.table) {
      writeKeyValues(kv, rows.rows, this.#ownKeys);
      return;
    }
    refuseUnknownColumns(rows.table, rows.columns, tablesOf(sql).get(rows.table));
    for (const insert of insertsFor(rows, isRepeat)) sql.exec(insert.sql, ...insert.values);
  }

  /** The timer also keeps the object from hibernating, which would lose the cut. */
  #prolong(): void {
    if (this.#expiry !== undefined) clearTimeout(this.#expiry);
    this.#expiry = setTimeout(() => this.#release(), CUT_LASTS_MS);
  }

  #release(): void {
    if (this.#expiry !== undefined) clearTimeout(this.#expiry);
    this.#cut = undefined;
    dropCut(this.#storage.sql);
  }
}
