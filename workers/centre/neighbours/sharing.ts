import type { Id } from "../../../schema/basics.ts";
import type { Catalogue, Share } from "../../../schema/neighbour-protocol.ts";
import type { Neighbour } from "../../../schema/plan.ts";
import { catalogueFor } from "../../dispatch/neighbours/catalogue.ts";
import { neighbourBehind } from "../../dispatch/neighbours/directory.ts";
import { isSilent } from "../../dispatch/neighbours/guests.ts";
import { revisionAt } from "../../dispatch/neighbours/post.ts";
import type { Commit, Ledger } from "../ledger.ts";
import { sha256 } from "../platform/digest.ts";
import type { Timer } from "../timer.ts";
import type { Transport } from "./transport.ts";

const HEARTBEAT_MS = 30_000;
/** One message serves a burst of statuses, and none is sent while a status is on its way to the consoles. */
const GATHER_MS = 250;

interface Partner {
  neighbour: Neighbour;
  catalogue: Catalogue;
  digest: string;
  dueAtMs: number;
  isBusy: boolean;
  /** After a failure, changes wait for the next heartbeat. */
  isAway: boolean;
  lacksCatalogue: boolean;
}

/** Swaps the state of shared units with each neighbour on this deployment. Only proposals depend on it. */
export class Sharing {
  readonly #ledger: Ledger;
  readonly #transport: Transport;
  readonly #timer: Timer;
  readonly #changed: () => void;
  readonly #partners = new WeakMap<Neighbour, Partner>();
  #gathering: ReturnType<typeof setTimeout> | undefined;

  constructor(ledger: Ledger, transport: Transport, timer: Timer, changed: () => void) {
    this.#ledger = ledger;
    this.#transport = transport;
    this.#timer = timer;
    this.#changed = changed;
  }

  follow({ changes }: Commit): void {
    if (this.#gathering !== undefined || (changes.units.length === 0 && !changes.centre)) return;
    const listening = this.#all().filter(
      ({ isAway, catalogue, dueAtMs }) => dueAtMs === 0 || (!isAway && catalogue.units.length > 0),
    );
    if (listening.length === 0) return;
    this.#gathering = setTimeout(() => {
      this.#gathering = undefined;
      for (const partner of listening) partner.dueAtMs = 0;
      void this.sendDue();
    }, GATHER_MS);
  }

  async sendDue(): Promise<void> {
    await Promise.all(this.#all().map((partner) => this.#keepUp(partner)));
  }

  /** A neighbour's share has come, and is answered with the own. */
  swap(centre: Id, share: Share): Share {
    const partner = this.#partnerFor(neighbourBehind(this.#ledger.context().index, { centre }));
    this.#take(partner, share);
    return this.#shareFor(partner);
  }

  #all(): Partner[] {
    const neighbours = this.#ledger.hasPlan ? this.#ledger.context().index.plan.neighbours : [];
    return neighbours.filter(({ centre }) => centre !== undefined).map((neighbour) => this.#partnerFor(neighbour));
  }

  #partnerFor(neighbour: Neighbour): Partner {
    let partner = this.#partners.get(neighbour);
    if (!partner) {
      const catalogue = catalogueFor(this.#ledger.context().index, neighbour);
      const digest = sha256(JSON.stringify(catalogue));
      partner = { neighbour, catalogue, digest, dueAtMs: 0, isBusy: false, isAway: false, lacksCatalogue: false };
      this.#partners.set(neighbour, partner);
    }
    return partner;
  }

  #shareFor({ neighbour, catalogue, digest, lacksCatalogue }: Partner): Share {
    const { state, head, shares } = this.#ledger;
    const units = catalogue.units.map(({ id }) => state.unit(id));
    return {
      digest,
      knows: shares.sightingOf(neighbour.id)?.digest ?? null,
      catalogue: lacksCatalogue ? catalogue : undefined,
      statuses: units.map((unit) => unit?.status ?? 6).join(""),
      // A neighbour knows only the plan's loads, and must not count on what is signed off.
      available: units.map((unit) => Number(unit?.available === true && !unit.lacks)).join(""),
      revision: revisionAt(new Date().toISOString(), head.seq),
    };
  }

  #take(partner: Partner, share: Share): void {
    const { shares } = this.#ledger;
    const now = new Date().toISOString();
    const wasSilent = isSilent(shares.sightingOf(partner.neighbour.id), now);
    partner.isAway = false;
    partner.lacksCatalogue = share.knows !== partner.digest;
    if (shares.take(partner.neighbour.id, share, now) || wasSilent) this.#changed();
  }

  async #keepUp(partner: Partner): Promise<void> {
    if (partner.isBusy) return;
    partner.isBusy = true;
    while (partner.dueAtMs <= Date.now()) {
      partner.dueAtMs = Date.now() + HEARTBEAT_MS;
      const share = this.#shareFor(partner);
      const answer = await this.#transport.swapShares(partner.neighbour.centre ?? "", share).catch(() => undefined);
      partner.isAway = !answer || answer.refused;
      if (answer && !answer.refused) this.#take(partner, answer.value);
      else if (this.#ledger.shares.sightingOf(partner.neighbour.id)) this.#changed();
      if (!partner.isAway && partner.lacksCatalogue && !share.catalogue) partner.dueAtMs = 0;
    }
    partner.isBusy = false;
    this.#timer.wakeBy(new Date(partner.dueAtMs).toISOString());
  }
}
