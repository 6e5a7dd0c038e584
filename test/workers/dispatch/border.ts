import { NeighbourMessage } from "../../../schema/neighbour-protocol.ts";
import { PROFILES } from "../../../schema/profile-presets.ts";
import { askForAid } from "../../../workers/dispatch/neighbours/ask.ts";
import { catalogueFor } from "../../../workers/dispatch/neighbours/catalogue.ts";
import { neighbourBehind } from "../../../workers/dispatch/neighbours/directory.ts";
import { hostGuests } from "../../../workers/dispatch/neighbours/guests.ts";
import { hearBounce, hearNeighbour } from "../../../workers/dispatch/neighbours/inbox.ts";
import { postFor } from "../../../workers/dispatch/neighbours/post.ts";
import { CentreState } from "../../../workers/dispatch/state/centre-state.ts";
import { Draft } from "../../../workers/dispatch/state/draft.ts";
import { evolve } from "../../../workers/dispatch/state/evolve.ts";
import { transact } from "../../../workers/dispatch/transaction.ts";
import { Scenario } from "./scenario.ts";
import { equipment, smallPlan, vehicle } from "./small-plan.ts";

const keywords = { "B 3": [equipment("water", 2000)], Korb: [vehicle(1, "dlk")] };

/** West has A, B and C, 2 km apart; East goes on with X and Y. X and Y are shared, and so is C. */
export function borderPlans(names = { west: "west", east: "east" }) {
  const west = smallPlan({
    stations: { A: ["lf", "dlk"], B: ["lf"], C: ["lf"], KBR: [{ type: "kbr", area: "district" }] },
    keywords,
  });
  const east = smallPlan({ stations: { X: ["lf", "dlk"], Y: ["tlf"] }, keywords, profile: PROFILES["Donau-Iller"] });
  for (const place of [...east.stations, ...east.zones]) place.position = { lat: 49, lon: place.position.lon + 0.075 };
  const neighbour = (id, name, channel, shares) => [
    { id, name, channel, sameCentre: false, centre: names[id], shares },
  ];
  west.neighbours = neighbour("east", "ILS Ost", "471", { areas: [], stations: ["c"] });
  east.neighbours = neighbour("west", "ILS West", "462", { areas: ["district"], stations: [] });
  return { west, east };
}

/** A centre whose messages wait, as in its object, until they are known to have arrived. */
class Side extends Scenario {
  get context() {
    return { ...super.context, guests: this.guests };
  }

  run(...steps) {
    const outcome = transact(this.state, this.index, this.now, steps, { guests: this.guests });
    const seq = this.journal.length + outcome.facts.length;
    this.post ??= new Map();
    for (const { matter, message } of postFor(this.state, this.index, outcome, this.now, seq)) {
      this.post.delete(matter);
      this.post.set(matter, NeighbourMessage.parse(JSON.parse(JSON.stringify(message))));
    }
    return this.keep(outcome);
  }

  look() {
    const { other } = this;
    const catalogue = catalogueFor(other.index, other.index.plan.neighbours[0]);
    const units = catalogue.units.map(({ id }) => other.unit(id));
    const statuses = units.map(({ status }) => status).join("");
    const sighting = {
      statuses,
      available: units.map(({ available }) => Number(available)).join(""),
      heardAt: this.now,
    };
    this.guests = hostGuests(
      this.index,
      () => catalogue,
      () => sighting,
    );
    return this;
  }

  /** Only a note may be refused, where it has overtaken its incident. Its sender then gets a task. */
  receive(message) {
    const { other } = this;
    try {
      return this.run((context) =>
        hearNeighbour(context, neighbourBehind(this.index, { centre: other.name }), message),
      );
    } catch (error) {
      if (message.type !== "note" || error.code !== "unknown-incident")
        throw new Error(`${message.type} failed`, { cause: error });
      other.run((context) => hearBounce(context, other.index.plan.neighbours[0], message, error.message));
      return this;
    }
  }

  /** All that it knows is read afresh from its journal. */
  restart() {
    const replayed = new Draft(new CentreState(() => undefined));
    for (const { event, at } of this.journal) evolve(replayed, JSON.parse(JSON.stringify(event)), at);
    this.incidents = new Map(replayed.changes().incidents.map((incident) => [incident.id, incident]));
    this.state = new CentreState((id) => this.incidents.get(id));
    this.state.accept(replayed.changes());
    return this;
  }

  ask(command) {
    return this.run((context) => askForAid(context, this.current, { centre: this.other.name, ...command }));
  }

  /** Makes the incident that a neighbour's message opened last the current one. */
  turnToNews() {
    this.current = [...this.incidents.values()].findLast(({ loan, offer }) => loan ?? offer).id;
    return this;
  }

  get aid() {
    return this.incident.aid[0];
  }
}

export function border(plans = borderPlans()) {
  const [west, east] = [new Side(plans.west), new Side(plans.east)];
  Object.assign(west, { name: "west", other: east }).look();
  Object.assign(east, { name: "east", other: west }).look();
  const sides = [west, east];
  return {
    west,
    east,
    wait(time) {
      for (const side of sides) side.wait(time);
    },
    /** Delivers until neither has anything to say. */
    talk() {
      for (let round = 0; sides.some(({ post }) => post.size > 0); round++) {
        if (round > 10) throw new Error("The centres never stop talking");
        for (const side of sides) {
          for (const message of [...side.post.values()]) side.other.receive(message);
          side.post.clear();
        }
      }
      for (const side of sides) side.look();
    },
  };
}
