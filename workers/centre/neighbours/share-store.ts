import type { Id, Instant } from "../../../schema/basics.ts";
import type { Catalogue, Share } from "../../../schema/neighbour-protocol.ts";
import { type Guests, hostGuests, type Sighting } from "../../dispatch/neighbours/guests.ts";
import type { PlanIndex } from "../../dispatch/plan-index.ts";

type Stored = Sighting & Pick<Share, "digest" | "revision">;

/** What neighbours have said of their shared units. It is a copy of their state, so it lies outside the journal. */
export class ShareStore {
  readonly #kv: SyncKvStorage;
  readonly #sightings = new Map<Id, Stored | undefined>();
  #hosted: { index: PlanIndex; guests: Guests | undefined } | undefined;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  sightingOf(neighbour: Id): Stored | undefined {
    if (!this.#sightings.has(neighbour)) this.#sightings.set(neighbour, this.#kv.get(`sighting ${neighbour}`));
    return this.#sightings.get(neighbour);
  }

  guestsOf(index: PlanIndex): Guests | undefined {
    if (this.#hosted?.index !== index) {
      const catalogueOf = (neighbour: Id): Catalogue | undefined => this.#kv.get(`catalogue ${neighbour}`);
      this.#hosted = { index, guests: hostGuests(index, catalogueOf, (neighbour) => this.sightingOf(neighbour)) };
    }
    return this.#hosted.guests;
  }

  /** Returns whether anything but the time is new. Statuses are useless without the catalogue that they follow. */
  take(neighbour: Id, { digest, catalogue, statuses, available, revision }: Share, heardAt: Instant): boolean {
    const known = this.sightingOf(neighbour);
    if ((known && revision < known.revision) || (!catalogue && digest !== known?.digest)) return false;
    if (catalogue && digest !== known?.digest) {
      this.#kv.put(`catalogue ${neighbour}`, catalogue);
      this.#hosted = undefined;
    }
    const stored: Stored = { digest, statuses, available, revision, heardAt };
    this.#kv.put(`sighting ${neighbour}`, stored);
    this.#sightings.set(neighbour, stored);
    return digest !== known?.digest || statuses !== known.statuses || available !== known.available;
  }
}
