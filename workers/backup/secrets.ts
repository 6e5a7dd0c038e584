import type { BackupPart, Cell } from "../../schema/backup.ts";
import type { Id } from "../../schema/basics.ts";
import { refuseMisfit } from "../centre/backup/rows.ts";
import type { Parcel } from "../centre/outgoing/parcels.ts";
import { seal, unseal } from "../channels/sealing.ts";

// A deployment's AUTH_SECRET cannot be read back, and may be lost with it. So a backup holds in the clear what that
// secret seals, and a restore seals it under the secret that it finds.

type Keys = { secret: string; centre: Id };
type Turn = (keys: Keys, text: string, row: Record<string, Cell | undefined>) => Promise<string>;
type Sealing = { open: Turn; close: Turn };

const CHANNEL: Sealing = {
  open: async ({ secret, centre }, text, { id }) => JSON.stringify(await unseal(secret, centre, String(id), text)),
  close: async ({ secret, centre }, text, { id }) => seal(secret, centre, String(id), JSON.parse(text)),
};

const SECOND_FACTOR: Sealing = {
  open: async ({ secret }, data) => (await import("../access/library.ts")).symmetricDecrypt({ key: secret, data }),
  close: async ({ secret }, data) => (await import("../access/library.ts")).symmetricEncrypt({ key: secret, data }),
};

function inParcel(turn: Turn): Turn {
  return async (keys, text) => {
    const parcel: Parcel = JSON.parse(text);
    return JSON.stringify({
      ...parcel,
      sealed: parcel.sealed && (await turn(keys, parcel.sealed, { id: parcel.channel })),
    });
  };
}

const PARCEL: Sealing = { open: inParcel(CHANNEL.open), close: inParcel(CHANNEL.close) };

/** By table and column; for the outbox, by kind too. */
const SEALED: Record<string, Sealing> = {
  "channels.sealed": CHANNEL,
  "outbox.payload.parcel": PARCEL,
  "second_factors.secret": SECOND_FACTOR,
  "second_factors.backup_codes": SECOND_FACTOR,
};

type Change = (cell: Cell, sealing: Sealing, row: Record<string, Cell | undefined>) => Promise<Cell>;

async function changeSealed(part: BackupPart, change: Change): Promise<BackupPart> {
  const tables = part.tables.map(async ({ table, columns, rows }) => {
    if (!Object.keys(SEALED).some((name) => name.startsWith(`${table}.`))) return { table, columns, rows };
    const changed = rows.map((cells) => {
      const row = Object.fromEntries(columns.map((column, at) => [column, cells[at]]));
      return Promise.all(
        cells.map((cell, at) => {
          const sealing = SEALED[`${table}.${columns[at]}`] ?? SEALED[`${table}.${columns[at]}.${row.kind}`];
          return sealing ? change(cell, sealing, row) : cell;
        }),
      );
    });
    return { table, columns, rows: await Promise.all(changed) };
  });
  return { ...part, tables: await Promise.all(tables) };
}

/** What this deployment cannot read either is kept as it is. */
export function withSecretsOpen(part: BackupPart, keys: Keys): Promise<BackupPart> {
  return changeSealed(part, (cell, { open }, row) =>
    open(keys, String(cell), row).then(
      (unsealed) => ({ unsealed }),
      () => cell,
    ),
  );
}

export function withSecretsSealed(part: BackupPart, keys: Keys): Promise<BackupPart> {
  return changeSealed(part, async (cell, { close }, row) =>
    cell !== null && typeof cell === "object" && "unsealed" in cell
      ? close(keys, cell.unsealed, row).catch(() => refuseMisfit("Zugangsdaten sind unlesbar"))
      : cell,
  );
}
