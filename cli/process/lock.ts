import { DatabaseSync } from "node:sqlite";

const SQLITE_BUSY = 5;

/**
 * Takes a lock file unless another process holds it, and returns what releases it. SQLite is Node's only way to a
 * lock of the operating system, which ends with its process however that dies.
 */
export function tryLock(path: string): (() => void) | null {
  const database = new DatabaseSync(path);
  try {
    database.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return () => database.close();
  } catch (error) {
    database.close();
    if (error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY) return null;
    throw error;
  }
}
