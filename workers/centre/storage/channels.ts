import { eq } from "drizzle-orm";
import type { Id } from "../../../schema/basics.ts";
import { type DeliveryOutcome, MAX_CHANNELS_PER_STATION } from "../../../schema/channels.ts";
import { channels } from "../../../schema/tables/centre.ts";
import { Refusal } from "../../dispatch/refusal.ts";
import type { Database } from "./database.ts";

export type StoredChannel = typeof channels.$inferSelect;

export class ChannelStore {
  readonly #database: Database;
  #byStation: Map<Id, StoredChannel[]> | undefined;

  constructor(database: Database) {
    this.#database = database;
  }

  at(station: Id): StoredChannel[] {
    this.#byStation ??= Map.groupBy(this.#database.select().from(channels).all(), (channel) => channel.station);
    return this.#byStation.get(station) ?? [];
  }

  find(id: Id): StoredChannel | undefined {
    return this.#database.select().from(channels).where(eq(channels.id, id)).get();
  }

  add(channel: StoredChannel): void {
    if (this.at(channel.station).length >= MAX_CHANNELS_PER_STATION) {
      throw new Refusal("too-many", `Eine Feuerwehr kann höchstens ${MAX_CHANNELS_PER_STATION} Alarmwege haben.`);
    }
    this.#database.insert(channels).values(channel).run();
    this.#byStation = undefined;
  }

  remove(id: Id): void {
    this.#database.delete(channels).where(eq(channels.id, id)).run();
    this.#byStation = undefined;
  }

  note(id: Id, outcome: DeliveryOutcome): void {
    const last = { ...outcome, at: new Date().toISOString() };
    const changed = this.#database.update(channels).set({ last }).where(eq(channels.id, id)).returning().get();
    const held = changed && this.at(changed.station).find((channel) => channel.id === id);
    if (held) held.last = last;
  }
}
