import type { Id } from "../../schema/basics.ts";
import { CLOSE_ACCESS_ENDED } from "../../schema/heartbeat.ts";
import type { Station } from "../../schema/plan.ts";
import { nextDeadline, PASSING_OF_TIME, timedRecords } from "../dispatch/tasks/deadlines.ts";
import { addSeconds } from "../dispatch/time.ts";
import { Audit } from "./access/audit.ts";
import { type Credential, Credentials } from "./access/credentials.ts";
import { Gate } from "./access/gate.ts";
import { Members } from "./access/members.ts";
import { Eraser } from "./erasure/eraser.ts";
import { type Commit, Ledger } from "./ledger.ts";
import { Courier } from "./neighbours/courier.ts";
import { ShareStore } from "./neighbours/share-store.ts";
import { Sharing } from "./neighbours/sharing.ts";
import { transportOf } from "./neighbours/transport.ts";
import { Outgoing } from "./outgoing/outgoing.ts";
import type { Env } from "./platform/env.ts";
import { logFailure } from "./platform/log.ts";
import { AgentLink } from "./sockets/agent-link.ts";
import { Consoles } from "./sockets/consoles.ts";
import { tellKezScreens, watchKezScreens } from "./sockets/kez-screens.ts";
import { close } from "./sockets/socket.ts";
import {
  acceptStationScreen,
  tellStationScreens,
  watchedStations,
  watchStationScreens,
} from "./sockets/station-screens.ts";
import type { Database } from "./storage/database.ts";
import { SYSTEM } from "./storage/journal.ts";
import type { Timer } from "./timer.ts";

const RETRY_TICK_SECONDS = 2;

/** The parts of a centre that is set up and awake, wired together. */
export class ControlRoom {
  readonly id: Id;
  readonly credentials: Credentials;
  readonly audit: Audit;
  readonly members: Members;
  readonly gate: Gate;
  readonly ledger: Ledger;
  readonly consoles: Consoles;
  readonly agent: AgentLink;
  readonly courier: Courier;
  readonly sharing: Sharing;
  readonly outgoing: Outgoing;
  readonly timer: Timer;
  readonly eraser: Eraser;
  readonly #ctx: DurableObjectState;
  readonly #watchedStations: Set<Id>;

  constructor(id: Id, ctx: DurableObjectState, database: Database, env: Env, timer: Timer) {
    this.id = id;
    this.#ctx = ctx;
    this.timer = timer;
    this.#watchedStations = watchedStations(ctx);
    this.outgoing = new Outgoing(id, ctx, database, env, timer, () => this.ledger);
    this.audit = new Audit(database);
    this.credentials = new Credentials(database, this.audit, (hash) => this.#closeSocketsOf(hash));
    this.members = new Members(database, ctx.storage.kv, this.credentials, this.audit);
    this.gate = new Gate(this.credentials, () => this.ledger.context().index);
    this.consoles = new Consoles(ctx);
    this.ledger = new Ledger(database, new ShareStore(ctx.storage.kv), this.outgoing, (commit) =>
      this.#announce(commit),
    );
    this.eraser = new Eraser(this.ledger, this.outgoing, timer);
    this.agent = new AgentLink(ctx, this.ledger);
    const transport = transportOf(env, id);
    this.courier = new Courier(id, this.ledger, transport, timer);
    this.sharing = new Sharing(this.ledger, transport, timer, () => this.consoles.tellOfNeighbours(this.ledger));
  }

  alarmFired(): void {
    this.timer.fired();
    this.tick();
    this.eraser.step();
  }

  /** Does whatever time has made due. It runs on waking too: a deploy drops sockets without a word. */
  tick(): void {
    const now = new Date().toISOString();
    try {
      this.watchSockets();
      if (this.ledger.hasPlan) this.ledger.commit({ ...SYSTEM, source: "timer" }, PASSING_OF_TIME);
      this.timer.wakeBy(nextDeadline(timedRecords(this.ledger.state)));
    } catch (error) {
      // The runtime gives a failing alarm up after six tries. A deadline must never be given up.
      logFailure("tick-failed", error, this.id);
      this.timer.wakeBy(addSeconds(now, RETRY_TICK_SECONDS));
    }
    this.#ctx.waitUntil(this.courier.deliverDue());
    this.#ctx.waitUntil(this.sharing.sendDue());
    this.outgoing.deliverDue();
  }

  watchSockets(): void {
    this.timer.wakeBy(
      this.agent.watch(),
      this.consoles.closeExpired(new Date().toISOString()),
      watchKezScreens(this.#ctx, this.ledger),
      watchStationScreens(this.#ctx),
    );
  }

  acceptStationScreen(request: Request, caller: Credential, station: Station): Response {
    const response = acceptStationScreen(this.#ctx, request, caller, this.ledger, station);
    this.#watchedStations.add(station.id);
    this.timer.wakeBy(caller.expiresAt);
    return response;
  }

  #closeSocketsOf(credential: string): void {
    for (const socket of this.#ctx.getWebSockets(credential)) close(socket, CLOSE_ACCESS_ENDED, "Zugang beendet");
    this.watchSockets();
  }

  #announce(commit: Commit): void {
    this.agent.follow(commit);
    this.consoles.broadcast(commit);
    tellKezScreens(this.#ctx, this.ledger, commit);
    tellStationScreens(this.#ctx, this.#watchedStations, this.ledger, commit);
    if (commit.post.length > 0) this.#ctx.waitUntil(this.courier.deliverDue());
    this.sharing.follow(commit);
    this.eraser.follow(commit);
    this.timer.wakeBy(nextDeadline(commit.changes));
  }
}
