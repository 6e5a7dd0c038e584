import { randomUUID } from "node:crypto";
import { accessSync, constants, mkdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync, type StatementSync } from "node:sqlite";
import { type JobResult, MAX_AGENT_MESSAGE_BYTES, type Signal, type SpooledSignal } from "../schema/agent-protocol.ts";
import { causeOf } from "./log.ts";

const SIGNALS_PER_MESSAGE = 200;
const JOBS_REMEMBERED = 100_000;
const SIGNALS_REMEMBERED = 50_000;
const SQLITE_BUSY = 5;

const TABLES = `
  CREATE TABLE IF NOT EXISTS spool (id TEXT NOT NULL) STRICT;
  CREATE TABLE IF NOT EXISTS signals (
    seq INTEGER PRIMARY KEY AUTOINCREMENT, heard_at TEXT NOT NULL, signal TEXT NOT NULL
  ) STRICT;
  CREATE TABLE IF NOT EXISTS delivered (seq INTEGER PRIMARY KEY, heard_at TEXT NOT NULL, signal TEXT NOT NULL) STRICT;
  CREATE TABLE IF NOT EXISTS jobs (id TEXT PRIMARY KEY, progress TEXT NOT NULL) STRICT;
  CREATE TABLE IF NOT EXISTS encoders (name TEXT PRIMARY KEY, called_at_ms INTEGER NOT NULL) STRICT;`;

/** What a centre that went back in time must hear again. An old call to speak, or for help, would pass for a new one. */
const WORTH_REPEATING = `signal ->> 'job' IS NOT NULL OR signal ->> 'status' NOT IN (0, 5)`;

type JobProgress = "new" | "begun" | "finished";

/** What a write outlives. Waiting for the disk costs milliseconds. */
type Survives = "crash" | "power-cut";

function openDatabase(dataDir: string): DatabaseSync {
  let database: DatabaseSync | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
    database = new DatabaseSync(join(dataDir, "spool.sqlite"));
    // The exclusive lock keeps out a second agent, which would sound the same jobs.
    database.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${TABLES}`);
    // Entries of emergency mode name callers.
    database.exec("PRAGMA secure_delete = ON");
    database.prepare("INSERT INTO spool SELECT ? WHERE NOT EXISTS (SELECT 1 FROM spool)").run(randomUUID());
    return database;
  } catch (error) {
    database?.close();
    const busy = error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY;
    const unwritable = /^(EACCES|EROFS)/.test(causeOf(error)) && "Es ist nicht beschreibbar.";
    const cause = busy ? "Ein anderer Agent benutzt es schon." : unwritable || causeOf(error);
    throw new Error(`Das Verzeichnis ${dataDir} (dataDir) lässt sich nicht verwenden: ${cause}`);
  }
}

/** The agent's memory on disk: signals that the centre has not acknowledged, and how far each job got. */
export class Spool {
  readonly id: string;
  /** Whether what is appended now was heard in emergency mode. */
  marksEmergency = false;
  readonly #database: DatabaseSync;
  readonly #statements = new Map<string, StatementSync>();
  #survives: Survives = "power-cut";
  /** No signal beyond this one can have reached the centre. */
  #handedOut: number;

  constructor(dataDir: string) {
    this.#database = openDatabase(dataDir);
    this.id = String(this.#sql("SELECT id FROM spool").get()?.id);
    this.#handedOut = Number(this.#sql("SELECT seq FROM sqlite_sequence WHERE name = 'signals'").get()?.seq ?? 0);
  }

  /** How many signals the centre has not acknowledged. */
  get length(): number {
    return Number(this.#sql("SELECT count(*) AS length FROM signals").get()?.length);
  }

  get lastEmergencyAction(): number | undefined {
    const seq = this.#sql("SELECT max(seq) AS seq FROM signals WHERE signal ->> 'kind' = 'emergency-action'").get()
      ?.seq;
    return typeof seq === "number" ? seq : undefined;
  }

  /** `meanwhile` can hand them out before they are on disk. After a crash there, the centre is ahead of the spool. */
  append(signals: Signal[], survives: Survives, meanwhile?: () => void): void {
    const heardAt = new Date().toISOString();
    this.#commit(survives, () => {
      for (const signal of signals) this.#insert(heardAt, signal);
      meanwhile?.();
    });
  }

  read(afterSeq: number, limit: number): SpooledSignal[] {
    return this.#sql("SELECT seq, heard_at, signal FROM signals WHERE seq > ? ORDER BY seq LIMIT ?")
      .all(afterSeq, limit)
      .map((row) => {
        const { emergency, ...signal } = JSON.parse(String(row.signal));
        return { seq: Number(row.seq), heardAt: String(row.heard_at), signal, emergency };
      });
  }

  /** The next signals to send, as many as fit one message. They stay in the spool until they are acknowledged. */
  handOut(afterSeq: number): SpooledSignal[] {
    let bytes = 0;
    const signals = this.read(afterSeq, SIGNALS_PER_MESSAGE).filter((signal, place) => {
      bytes += Buffer.byteLength(JSON.stringify(signal));
      return place === 0 || bytes <= MAX_AGENT_MESSAGE_BYTES / 2;
    });
    this.#handedOut = Math.max(this.#handedOut, signals.at(-1)?.seq ?? 0);
    return signals;
  }

  acknowledge(seq: number): void {
    const last = Math.min(seq, this.#handedOut);
    this.#commit("crash", () => {
      this.#sql(`REPLACE INTO delivered SELECT * FROM signals WHERE seq <= ? AND (${WORTH_REPEATING})`).run(last);
      this.#sql("DELETE FROM delivered WHERE seq <= ?").run(last - SIGNALS_REMEMBERED);
      this.#sql("DELETE FROM signals WHERE seq <= ?").run(last);
    });
  }

  /**
   * A restored centre can be behind what it has acknowledged, and gets that again. After a crash or a power cut
   * here it can be ahead of the spool. What was heard since then gets new numbers, or the centre would take it for repeats.
   */
  resumeAfter(acknowledged: number): void {
    this.acknowledge(acknowledged);
    // A centre that has never heard this spool is another one, and has no use for its past.
    if (acknowledged > 0)
      this.#sql("INSERT OR IGNORE INTO signals SELECT * FROM delivered WHERE seq > ?").run(acknowledged);
    const behindBy = acknowledged - this.#handedOut;
    if (behindBy <= 0) return;
    this.#commit("power-cut", () => {
      // By way of negative numbers, so that no two rows ever share one.
      this.#sql("UPDATE signals SET seq = -(seq + ?)").run(behindBy);
      this.#sql("UPDATE signals SET seq = -seq").run();
      this.#sql("DELETE FROM sqlite_sequence WHERE name = 'signals'").run();
      this.#sql("INSERT INTO sqlite_sequence SELECT 'signals', coalesce(max(seq), ?) FROM signals").run(acknowledged);
    });
    this.#handedOut = acknowledged;
  }

  progressOf(job: string): JobProgress {
    return (this.#sql("SELECT progress FROM jobs WHERE id = ?").get(job)?.progress ?? "new") as JobProgress;
  }

  beginJob(job: string, encoder: string): void {
    this.#commit("power-cut", () => {
      this.#setProgress(job, "begun");
      this.#sql("REPLACE INTO encoders VALUES (?, ?)").run(encoder, Date.now());
    });
  }

  finishJobs(results: JobResult[]): void {
    const heardAt = new Date().toISOString();
    this.#commit("power-cut", () => {
      for (const result of results) {
        this.#setProgress(result.job, "finished");
        this.#insert(heardAt, result);
      }
      this.#sql("DELETE FROM jobs WHERE rowid <= (SELECT max(rowid) FROM jobs) - ?").run(JOBS_REMEMBERED);
    });
  }

  /** When the encoder last began a call, by the wall clock; 0 if it never has. */
  calledAtMs(encoder: string): number {
    return Number(this.#sql("SELECT called_at_ms FROM encoders WHERE name = ?").get(encoder)?.called_at_ms ?? 0);
  }

  /** Deleted rows linger in the write-ahead log until this empties it. */
  scrub(): void {
    this.#database.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  close(): void {
    this.#database.close();
  }

  #setProgress(job: string, progress: JobProgress): void {
    this.#sql("REPLACE INTO jobs VALUES (?, ?)").run(job, progress);
  }

  #insert(heardAt: string, signal: Signal): void {
    const stored = JSON.stringify({ ...signal, emergency: this.marksEmergency || undefined });
    this.#sql("INSERT INTO signals (heard_at, signal) VALUES (?, ?)").run(heardAt, stored);
  }

  #commit(survives: Survives, write: () => void): void {
    if (survives !== this.#survives) {
      this.#database.exec(`PRAGMA synchronous = ${survives === "power-cut" ? "FULL" : "NORMAL"}`);
      this.#survives = survives;
    }
    this.#sql("BEGIN").run();
    try {
      write();
      this.#sql("COMMIT").run();
    } finally {
      if (this.#database.isTransaction) this.#sql("ROLLBACK").run();
    }
  }

  #sql(text: string): StatementSync {
    const statement = this.#statements.get(text) ?? this.#database.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}
