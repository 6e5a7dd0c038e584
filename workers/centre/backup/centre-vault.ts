import type { BackupHeader } from "../../../schema/backup.ts";
import type { Id } from "../../../schema/basics.ts";
import type { CentreEvent } from "../../../schema/events.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import { tellOfRestore } from "../../dispatch/tasks/restored.ts";
import type { ControlRoom } from "../control-room.ts";
import { type Answer, answer, refusedWith, unwrap } from "../platform/remote.ts";
import { MIGRATION_COUNT, openDatabase } from "../storage/database.ts";
import { SYSTEM } from "../storage/journal.ts";
import { refuseMisfit } from "./rows.ts";
import { guardedAnswer, Vault } from "./vault.ts";

/** An object without it is no centre: it answers nobody, and has no timer. A restore writes it last. */
export const ID_KEY = "id";
/** The latest restore. It stays when that has ended, so that the last step can be repeated. */
const RESTORE_KEY = "restore";

type Restore = Pick<BackupHeader, "centre" | "at" | "head"> & { run: string };

interface Host {
  /** Refuses unless the centre is set up. */
  room(): ControlRoom;
  wake(id: Id): Promise<ControlRoom>;
}

/** The centre's own vault, which also decides whether a restore may begin, go on and end. */
export class CentreVault extends Vault {
  readonly #ctx: DurableObjectState;
  readonly #host: Host;

  constructor(ctx: DurableObjectState, host: Host) {
    super(ctx.storage, [ID_KEY, RESTORE_KEY]);
    this.#ctx = ctx;
    this.#host = host;
  }

  beginBackup(): Answer<Pick<BackupHeader, "at" | "head" | "migrations"> & { cut: string }> {
    return answer(() => {
      const { head } = this.#host.room().ledger;
      return { at: new Date().toISOString(), head, migrations: MIGRATION_COUNT, cut: unwrap(this.cut()) };
    });
  }

  isRestoring(): boolean {
    return !this.#isOpen() && this.#ctx.storage.kv.get(RESTORE_KEY) !== undefined;
  }

  /** The tables are built as they were at the backup. Waking then migrates them, as it would have the original. */
  beginRestore({ centre, at, head, migrations }: BackupHeader, hasRows: boolean): Promise<Answer<string>> {
    const { storage } = this.#ctx;
    const begin = async (): Promise<Answer<string>> => {
      this.#refuseOccupied(centre, hasRows);
      if (migrations > MIGRATION_COUNT) refuseMisfit("Sie stammt von einer neueren");
      await this.clear();
      const run = crypto.randomUUID();
      storage.kv.put<Restore>(RESTORE_KEY, { centre, at, head, run });
      await openDatabase(storage, migrations);
      return { refused: false, value: run };
    };
    return this.#ctx.blockConcurrencyWhile(() => begin().catch(refusedWith));
  }

  /** Returns the number of the last entry of the backup's journal. */
  confirmRun(run: string): Answer<number> {
    return answer(() => this.#running(run).head.seq);
  }

  unknownAmong(incidents: Id[]): Id[] {
    const query = `SELECT value FROM json_each(?)
      WHERE 'incident:' || value NOT IN (SELECT key FROM live_records) AND value NOT IN (SELECT id FROM retired_incidents)`;
    return [...this.#ctx.storage.sql.exec<{ value: Id }>(query, JSON.stringify(incidents))].map(({ value }) => value);
  }

  confirmComplete(run: string): Answer<void> {
    return answer(() => void this.#complete(run));
  }

  /** Returns the version of the plan in force. */
  async endRestore(run: string): Promise<Answer<number>> {
    const complete = answer(() => this.#complete(run));
    if (complete.refused) return complete;
    const { centre, at } = complete.value;
    if (!this.#isOpen()) {
      this.#ctx.storage.kv.put(ID_KEY, centre);
      await this.#host.wake(centre);
    }
    return guardedAnswer(() => {
      const { ledger } = this.#host.room();
      if (ledger.hasPlan) ledger.commit(SYSTEM, [(context): CentreEvent[] => tellOfRestore(context, run, at)]);
      return ledger.state.centre.planVersion;
    });
  }

  #isOpen(): boolean {
    return this.#ctx.storage.kv.get(ID_KEY) !== undefined;
  }

  #refuseOccupied(centre: Id, hasRows: boolean): void {
    const rule = "Eine Sicherung überschreibt nichts: Sie braucht einen Dienst ohne diese Leitstelle.";
    if (this.#isOpen()) {
      throw new Refusal("already-exists", `Die Leitstelle „${centre}“ gibt es hier schon. ${rule}`);
    }
    if (hasRows && !this.isRestoring()) {
      throw new Refusal("already-exists", `Die Datenbank enthält schon Daten der Leitstelle „${centre}“. ${rule}`);
    }
  }

  #latest(run: string): Restore {
    const restore = this.#ctx.storage.kv.get<Restore>(RESTORE_KEY);
    if (restore?.run === run) return restore;
    throw new Refusal("not-now", "Diese Wiederherstellung läuft nicht mehr: Eine andere hat sie abgelöst.");
  }

  #running(run: string): Restore {
    const restore = this.#latest(run);
    if (this.#isOpen()) throw new Refusal("not-now", "Diese Wiederherstellung ist schon abgeschlossen.");
    return restore;
  }

  #complete(run: string): Restore {
    const restore = this.#latest(run);
    if (this.#isOpen()) return restore;
    const { entries } = this.#ctx.storage.sql.exec("SELECT count(*) AS entries FROM journal").one();
    if (entries === restore.head.seq) return restore;
    throw new Refusal("not-now", `Vom Journal sind erst ${entries} von ${restore.head.seq} Einträgen angekommen.`);
  }
}
