import { rmSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync, type StatementSync } from "node:sqlite";
import { gunzipSync } from "node:zlib";
import type { Mirror } from "../../schema/agent-protocol.ts";
import type { Instant } from "../../schema/basics.ts";
import type { Records } from "../../schema/state.ts";
import { PlanIndex } from "../../workers/dispatch/plan-index.ts";
import { isLive } from "../../workers/dispatch/state/centre-state.ts";

interface Mark {
  /** By the centre's clock. */
  knownUntil: Instant;
  /** What to add to the agent's clock to get the centre's. */
  clockOffsetMs: number;
  /** The last of the agent's signals that the records include. */
  acknowledged: number;
}

export interface Stored extends Mark {
  index: PlanIndex;
  records: Records;
}

function open(path: string): DatabaseSync {
  using opening = new DisposableStack();
  const database = opening.use(new DatabaseSync(path));
  database.exec(`
    PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON;
    CREATE TABLE IF NOT EXISTS mirror (kind TEXT, id TEXT, json TEXT NOT NULL, PRIMARY KEY (kind, id)) STRICT;`);
  if (database.prepare("PRAGMA quick_check").get()?.quick_check !== "ok") throw new Error("The mirror is damaged");
  opening.move();
  return database;
}

/** The centre can send it all again, so a damaged file must not keep the agent from starting. */
function openOrReplace(path: string): DatabaseSync {
  try {
    return open(path);
  } catch {
    for (const file of [path, `${path}-wal`]) rmSync(file, { force: true });
    return open(path);
  }
}

/** The plan and live state as the centre last sent them. They stay on disk until emergency mode needs them. */
export class MirrorStore {
  readonly #database: DatabaseSync;
  readonly #put: StatementSync;
  readonly #drop: StatementSync;
  readonly #select: StatementSync;
  #index: PlanIndex | undefined;

  constructor(dataDir: string, centre: string) {
    this.#database = openOrReplace(join(dataDir, `mirror-${centre}.sqlite`));
    this.#put = this.#database.prepare("REPLACE INTO mirror VALUES (?, ?, ?)");
    this.#drop = this.#database.prepare("DELETE FROM mirror WHERE kind = ? AND id = ?");
    this.#select = this.#database.prepare("SELECT json FROM mirror WHERE kind = ?");
  }

  get planDigest(): string | undefined {
    return this.#all<string>("digest")[0];
  }

  write({ now, plan, records }: Mirror, acknowledged: number, isWhole: boolean): void {
    const put = (kind: string, value: unknown, id = ""): void => void this.#put.run(kind, id, JSON.stringify(value));
    this.#database.exec("BEGIN");
    try {
      if (isWhole) this.#database.exec("DELETE FROM mirror WHERE kind IN ('unit', 'incident')");
      if (plan) {
        put("plan", plan.packed);
        put("digest", plan.digest);
        this.#index = undefined;
      }
      if (records.centre) put("centre", records.centre);
      for (const unit of records.units) put("unit", unit, unit.id);
      for (const incident of records.incidents) {
        if (isLive(incident)) put("incident", incident, incident.id);
        else this.#drop.run("incident", incident.id);
      }
      put("mark", { knownUntil: now, clockOffsetMs: Date.parse(now) - Date.now(), acknowledged } satisfies Mark);
      this.#database.exec("COMMIT");
    } finally {
      if (this.#database.isTransaction) this.#database.exec("ROLLBACK");
    }
  }

  /** Undefined until the centre has been reached once. */
  read(): Stored | undefined {
    const [mark] = this.#all<Mark>("mark");
    const [packed] = this.#index ? [] : this.#all<string>("plan");
    if (packed) this.#index = new PlanIndex(JSON.parse(gunzipSync(Buffer.from(packed, "base64")).toString()));
    if (!mark || !this.#index) return undefined;
    return {
      ...mark,
      index: this.#index,
      records: {
        centre: this.#all<Records["centre"]>("centre")[0],
        units: this.#all("unit"),
        incidents: this.#all("incident"),
      },
    };
  }

  /** Replaced records linger in the write-ahead log until this empties it. */
  scrub(): void {
    this.#database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  close(): void {
    this.#database.close();
  }

  #all<Value>(kind: string): Value[] {
    return this.#select.all(kind).map(({ json }) => JSON.parse(String(json)));
  }
}
