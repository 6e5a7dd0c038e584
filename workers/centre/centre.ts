import { DurableObject } from "cloudflare:workers";
import type { Role, Scope, Session, SetUpCentre } from "../../schema/access.ts";
import type { Person } from "../../schema/accounts.ts";
import { READ } from "../../schema/backlog.ts";
import type { Id } from "../../schema/basics.ts";
import type { CentreEvent } from "../../schema/events.ts";
import { CLOSE_PROTOCOL_ERROR, PING, PONG } from "../../schema/heartbeat.ts";
import type { NeighbourMessage, Share } from "../../schema/neighbour-protocol.ts";
import type { AddressImport, Street } from "../../schema/places.ts";
import type { AlarmSheet, Roster } from "../../schema/stations.ts";
import type { Sender } from "../dispatch/neighbours/directory.ts";
import { PlanIndex } from "../dispatch/plan-index.ts";
import { Refusal } from "../dispatch/refusal.ts";
import { requestedStation } from "../dispatch/stations/board.ts";
import { raiseErrand } from "../dispatch/tasks/errands.ts";
import type { Credential } from "./access/credentials.ts";
import type { Ticket } from "./access/gate.ts";
import type { IssuedLink } from "./access/invitations.ts";
import { rosterOf } from "./access/reach.ts";
import * as reception from "./access/reception.ts";
import { CentreVault, ID_KEY } from "./backup/centre-vault.ts";
import { dropCut } from "./backup/cut.ts";
import * as brigades from "./calls/brigades.ts";
import { type Dossier, dossierOf } from "./calls/dossier.ts";
import { ControlRoom } from "./control-room.ts";
import { problemResponse } from "./http/problem.ts";
import { unpackPlan } from "./packed-plan.ts";
import type { Env } from "./platform/env.ts";
import { logFailure, withoutText } from "./platform/log.ts";
import { type Answer, answer, refusedWith } from "./platform/remote.ts";
import { centreApp } from "./routes/app.ts";
import { noteRead } from "./sockets/backlog.ts";
import { close } from "./sockets/socket.ts";
import type { Delivery } from "./storage/addresses.ts";
import type { StoredChannel } from "./storage/channels.ts";
import { openDatabase } from "./storage/database.ts";
import { type Origin, SYSTEM } from "./storage/journal.ts";
import { Timer } from "./timer.ts";

const WAKE_AGAIN_MS = 10_000;

/** One control centre. Until the operator sets it up it stores nothing, whoever knocks. */
export class Centre extends DurableObject<Env> {
  readonly #vault = new CentreVault(this.ctx, {
    room: (): ControlRoom => this.#awake,
    wake: (id): Promise<ControlRoom> => this.#wake(id),
  });
  #room: ControlRoom | undefined;

  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    ctx.setWebSocketAutoResponse(new WebSocketRequestResponsePair(PING, PONG));
    const id = ctx.storage.kv.get<Id>(ID_KEY);
    if (id !== undefined) void this.#wake(id);
  }

  #wake(id: Id): Promise<ControlRoom> {
    return this.ctx.blockConcurrencyWhile(async () => {
      const { storage } = this.ctx;
      try {
        dropCut(storage.sql);
        const timer = new Timer(storage, await storage.getAlarm());
        this.#room = new ControlRoom(id, this.ctx, await openDatabase(storage), this.env, timer);
        this.#room.tick();
        this.#room.eraser.arm();
        return this.#room;
      } catch (error) {
        // Throwing resets the object, and the runtime gives its alarm up after six such tries.
        await storage.setAlarm(Date.now() + WAKE_AGAIN_MS);
        await storage.sync();
        throw withoutText("waking-failed", error, id);
      }
    });
  }

  get #awake(): ControlRoom {
    if (!this.#room) throw new Refusal("unknown-centre", "Diese Leitstelle gibt es nicht.");
    return this.#room;
  }

  get vault(): CentreVault {
    return this.#vault;
  }

  /** Returns the version of the plan in force, or 0. */
  async setUp(id: Id, request: SetUpCentre): Promise<Answer<number>> {
    if (this.#vault.isRestoring()) {
      return refusedWith(
        new Refusal("not-now", "Die Wiederherstellung dieser Leitstelle ist noch nicht abgeschlossen."),
      );
    }
    this.ctx.storage.kv.put(ID_KEY, id);
    const room = this.#room ?? (await this.#wake(id));
    return answer(() => {
      room.credentials.setTokens(request);
      return room.ledger.state.centre.planVersion;
    });
  }

  admit(ticket: Ticket, roles: readonly Role[]): Answer<Credential> {
    return answer(() => this.#awake.gate.admit(ticket, roles));
  }

  standing(account?: string): Answer<reception.Standing> {
    return answer(() => reception.standing(this.#awake, account));
  }

  inviteFirstAdmin(person: Person, operator: string): Answer<IssuedLink> {
    return answer(() => this.#awake.members.inviteFirstAdmin(person, operator));
  }

  readLink(secret: string): Answer<reception.StoredLink> {
    return answer(() => reception.readLink(this.#awake, secret));
  }

  useUpLink(secret: string): Answer<void> {
    return answer(() => reception.useUpLink(this.#awake, secret));
  }

  join(secret: string, account: string, secondFactor: boolean): Answer<void> {
    return answer(() => this.#awake.members.join(secret, account, secondFactor));
  }

  enter(entry: reception.Entry): Answer<Session> {
    return answer(() => reception.enter(this.#awake, entry));
  }

  signOut(account: string, signIn: string): Answer<void> {
    return answer(() => reception.signOut(this.#awake, account, signIn));
  }

  followAccount(change: reception.AccountChange): Answer<void> {
    return answer(() => reception.followAccount(this.#awake, change));
  }

  /** 0 without a plan. */
  planVersion(): Answer<number> {
    return answer(() => this.#awake.ledger.state.centre.planVersion);
  }

  /** Tells the dispatchers that a plan has not come into force at its set time. Without a plan there are no tasks. */
  reportOverduePlan(cause: string, text: string): Answer<void> {
    return answer(() => {
      const { ledger } = this.#awake;
      const errand = { kind: "plan-overdue", cause, text } as const;
      if (ledger.hasPlan)
        ledger.commit(SYSTEM, [({ state }): CentreEvent[] => raiseErrand(state, { kind: "centre" }, errand)]);
    });
  }

  tryPlan(packed: Uint8Array): Answer<void> {
    return answer(() => this.#awake.ledger.refuseUnfit(new PlanIndex(unpackPlan(packed))));
  }

  activatePlan(origin: Origin, version: number, digest: string, packed: Uint8Array): Answer<void> {
    return answer(() => this.#awake.ledger.activatePlan(origin, version, digest, packed));
  }

  stageStreets(delivery: Delivery, batch: Street[]): Answer<void> {
    return answer(() => this.#awake.ledger.addresses.stage(delivery, batch));
  }

  adoptStreets(delivery: Delivery, summary: Omit<AddressImport, "area">): Answer<void> {
    return answer(() => this.#awake.ledger.addresses.adopt(delivery, summary));
  }

  sweepStreets(delivery: Delivery): Answer<boolean> {
    return answer(() => this.#awake.ledger.addresses.sweep(delivery));
  }

  roster(scope: Scope): Answer<Roster> {
    return answer(() => rosterOf(this.#awake.ledger.context(), scope));
  }

  sheet(incident: Id, station: Id | null): Answer<AlarmSheet> {
    return answer(() => brigades.requestedSheet(this.#awake.ledger, incident, station));
  }

  dossier(incident: Id): Answer<Dossier> {
    return answer(() => dossierOf(this.#awake.ledger, incident));
  }

  addChannel(channel: StoredChannel): Answer<void> {
    return answer(() => {
      const { ledger } = this.#awake;
      requestedStation(ledger.context(), channel.station);
      ledger.channels.add(channel);
    });
  }

  takeReceipt(receipt: brigades.Receipt): Answer<void> {
    return answer(() => brigades.takeReceipt(this.#awake.ledger, receipt));
  }

  enterPlanned(origin: Origin, planned: brigades.Planned): Answer<void> {
    return answer(() => brigades.enterPlanned(this.#awake.ledger, origin, planned));
  }

  withdrawPlanned(origin: Origin, id: Id): Answer<void> {
    return answer(() => brigades.withdrawPlanned(this.#awake.ledger, origin, id));
  }

  /** For a reader who must see the incident's reports as they are now, not as of the outbox's last round. */
  feedReports(incident: Id): Promise<void> {
    return this.#awake.outgoing.feedReports(incident);
  }

  /** `sender` is vouched for by the caller: another centre's object, or the UCRI client that checked the signature. */
  receive(sender: Sender, message: NeighbourMessage): Answer<void> {
    return answer(() => this.#awake.courier.receive(sender, message));
  }

  /** A message that a transport had taken has turned out not to have arrived. */
  bounce(addressee: Sender, message: NeighbourMessage, detail: string): Answer<void> {
    return answer(() => this.#awake.courier.bounce(addressee, message, detail));
  }

  /** Makes a task of a transport's trouble, unless one with this cause is open. */
  warn(cause: string, text: string): Answer<void> {
    return answer(() => this.#awake.courier.warn(cause, text));
  }

  /** The number of the journal's last entry. */
  lastSeq(): Answer<number> {
    return answer(() => this.#awake.ledger.head.seq);
  }

  swapShares(centre: Id, share: Share): Answer<Share> {
    return answer(() => this.#awake.sharing.swap(centre, share));
  }

  override async fetch(request: Request): Promise<Response> {
    try {
      return await centreApp.fetch(request, this.#awake);
    } catch (error) {
      return problemResponse(error, request);
    }
  }

  override alarm(): void {
    this.#room?.alarmFired();
  }

  override webSocketMessage(socket: WebSocket, frame: string | ArrayBuffer): void {
    const room = this.#awake;
    if (!room.agent.owns(socket)) {
      if (frame === READ) noteRead(socket);
      else close(socket, CLOSE_PROTOCOL_ERROR, "Befehle gehen über HTTP");
      return;
    }
    try {
      room.agent.receive(socket, frame);
    } catch (error) {
      // Nothing was acknowledged, so the agent sends it again when it is back.
      logFailure("agent-message-failed", error, room.id);
      close(socket, 1011, "Interner Fehler");
      room.watchSockets();
    }
  }

  override webSocketClose(socket: WebSocket): void {
    close(socket, 1000, "");
    this.#room?.watchSockets();
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }
}
