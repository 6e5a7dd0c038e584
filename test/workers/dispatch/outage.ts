import { SpooledSignal } from "../../../schema/agent-protocol.ts";
import { stepFor } from "../../../workers/dispatch/agents/spooled-signals.ts";
import { alarmAction, openingAction } from "../../../workers/dispatch/emergency/actions.ts";
import { decideAction } from "../../../workers/dispatch/emergency/enter-action.ts";
import { liveRecords } from "../../../workers/dispatch/tasks/reconcile.ts";
import { changeAgent, DEVICES, jobsToSound, Scenario } from "./scenario.ts";

/** The agent's side of an outage: a copy of the centre that goes its own way, and spools what it does. */
export class Outage extends Scenario {
  spool = [];

  constructor(centre) {
    super(centre.index.plan, centre.now);
    this.centre = centre;
    this.knownUntil = centre.now;
    this.current = centre.current;
    this.incidents = new Map(centre.incidents);
    this.state.accept(liveRecords(centre.state));
    centre.run((context) => changeAgent(context, null));
  }

  hear(signal) {
    const spooled = SpooledSignal.parse({ seq: this.spool.length + 1, heardAt: this.now, signal, emergency: true });
    this.spool.push(spooled);
    return this.run(stepFor(spooled, "agent"));
  }

  enter(action) {
    decideAction(this.context, action, "agent");
    return this.hear({ kind: "emergency-action", action });
  }

  open(keyword, zone) {
    this.current = `emergency-${this.now.replace(/\D/g, "")}-${this.spool.length}`;
    return this.enter(openingAction(this.context, this.current, { keyword, location: { zone } }, this.knownUntil));
  }

  alarm(command = {}) {
    return this.enter(alarmAction(this.context, this.current, command));
  }

  sound() {
    for (const { id } of jobsToSound(this.context)) this.hear({ kind: "job-sent", job: id, maybeTwice: false });
    return this;
  }

  radio(unit, ...statuses) {
    for (const status of statuses) this.hear({ kind: "fms-status", fmsId: this.index.units.get(unit).fmsId, status });
    return this;
  }

  /** Returns the centre, with the incident that this side worked on last as its current one. */
  reconnect() {
    const { centre } = this;
    if (this.now > centre.now) centre.wait({ seconds: (Date.parse(this.now) - Date.parse(centre.now)) / 1000 });
    centre.run((context) => changeAgent(context, DEVICES));
    centre.current = this.current;
    return centre.run(...this.spool.map((signal) => stepFor(signal, "agent")));
  }
}
