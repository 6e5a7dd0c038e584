import type { Payload } from "../../schema/ucri.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { ownIdOf } from "./incoming-content.ts";
import { type Outgoing, payloadOf, sharedIdOf } from "./outgoing-content.ts";
import { KEPT_MS, type Traces } from "./traces.ts";

const PREFIX = "item ";
const SERIAL_KEY = "serial";
const MAX_ITEMS = 500;
/** Strangers can cause rejections, which must leave room for the centre's messages. */
const MAX_ITEMS_FOR_REJECTION = 100;

export interface Item {
  key: string;
  messageId: string;
  to: string;
  /** The same for a message that the centre hands over twice. */
  matter: string;
  message: Outgoing;
  /** False for the client's own rejections, of which the centre knows nothing. */
  isFromCentre: boolean;
  payload: Payload;
  /** "failed" lasts until the centre has been told. */
  state: "waiting" | "unconfirmed" | "failed";
  queuedAtMs: number;
  sentAtMs?: number;
  cause?: string;
}

function offerMatter(to: string, sharedId: string): string {
  return `${to} offer ${sharedId}`;
}

function matterOf(to: string, message: Outgoing): string {
  if (message.type === "note") return `${to} note ${message.id}`;
  if (message.type === "offer-answer") return `${to} answer ${message.sharedId} ${message.accepted}`;
  return message.withdrawn ? `${to} withdrawal ${message.sharedId}` : offerMatter(to, message.sharedId);
}

/** Own messages, in order, from the moment they are taken until they are delivered or have bounced. */
export class Outbox {
  readonly #kv: SyncKvStorage;
  readonly #traces: Traces;

  constructor(kv: SyncKvStorage, traces: Traces) {
    this.#kv = kv;
    this.#traces = traces;
  }

  all(): Item[] {
    return [...this.#kv.list<Item>({ prefix: PREFIX })].map(([, item]) => item);
  }

  current({ key }: Item): Item | undefined {
    return this.#kv.get(key);
  }

  take(to: string, message: Outgoing): void {
    const matter = matterOf(to, message);
    if (this.#traces.get("out", matter)) return;
    if (message.type === "offer" && message.withdrawn && !this.#recall(to, message.sharedId, message.offeredAt)) return;
    if (this.all().length >= MAX_ITEMS) throw new Refusal("too-many", "Zu viele UCRI-Nachrichten warten.");
    const id = sharedIdOf(message);
    this.#traces.put("out", matter, { hasLeft: false });
    this.#add(to, matter, message, this.#traces.get("in", id)?.sharedIncidentId ?? id, true);
  }

  /** Returns whether the rejection is on its way. */
  reject(to: string, sharedIncidentId: string, detail: string): boolean {
    const [sharedId, items] = [ownIdOf(sharedIncidentId), this.all()];
    const matter = `${to} rejection ${sharedId}`;
    if (items.some((item) => item.matter === matter)) return true;
    if (items.length >= MAX_ITEMS_FOR_REJECTION) return false;
    const at = new Date().toISOString();
    const message = { type: "offer-answer", sharedId, accepted: false, number: null, detail, at } as const;
    this.#add(to, matter, message, sharedIncidentId, false);
    return true;
  }

  /** The partner has sent the incident again, and this time it was taken. */
  dropRejection(to: string, sharedId: string): void {
    this.#dropMatter(`${to} rejection ${sharedId}`);
  }

  /** An answer proves that the offer has arrived. */
  dropOffer(to: string, sharedId: string): void {
    this.#dropMatter(offerMatter(to, sharedId));
  }

  /** Whether the incident came from this partner, or may have reached it. */
  isShared(partner: string, sharedId: string): boolean {
    if (this.#traces.get("in", sharedId)?.partner === partner) return true;
    return this.#traces.get("out", offerMatter(partner, sharedId))?.hasLeft === true;
  }

  markLeaving({ matter, isFromCentre }: Item): void {
    if (isFromCentre) this.#traces.put("out", matter, { hasLeft: true });
  }

  /** The broker's word on the delivery may have overtaken its reply. */
  markSent(item: Item): void {
    if (this.current(item)?.state !== "waiting") return;
    this.#kv.put<Item>(item.key, { ...item, state: "unconfirmed", sentAtMs: Date.now() });
  }

  fail(item: Item, cause: string): void {
    const state = this.current(item)?.state;
    if (state && state !== "failed") this.#kv.put<Item>(item.key, { ...item, state: "failed", cause });
  }

  drop({ key }: Item): void {
    this.#kv.delete(key);
  }

  /** Stops an offer, even one that is yet to be handed over. Returns whether the partner may have it. */
  #recall(to: string, sharedId: string, offeredAt: string): boolean {
    const matter = offerMatter(to, sharedId);
    const hasLeft = this.#traces.get("out", matter)?.hasLeft ?? Date.parse(offeredAt) < Date.now() - KEPT_MS;
    this.#traces.put("out", matter, { hasLeft });
    this.#dropMatter(matter);
    return hasLeft;
  }

  #dropMatter(matter: string): void {
    for (const item of this.all()) if (item.matter === matter) this.drop(item);
  }

  #add(to: string, matter: string, message: Outgoing, sharedIncidentId: string, isFromCentre: boolean): void {
    const serial = (this.#kv.get<number>(SERIAL_KEY) ?? 0) + 1;
    const key = PREFIX + String(serial).padStart(12, "0");
    this.#kv.put(SERIAL_KEY, serial);
    this.#kv.put<Item>(key, {
      key,
      messageId: crypto.randomUUID(),
      to,
      matter,
      message,
      isFromCentre,
      payload: payloadOf(message, sharedIncidentId, new Date().toISOString()),
      state: "waiting",
      queuedAtMs: Date.now(),
    });
  }
}
