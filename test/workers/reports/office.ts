import { drizzle } from "drizzle-orm/d1";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { feedOf } from "../../../workers/dispatch/stations/prefill.ts";
import { fileReports } from "../../../workers/reports/filing.ts";
import { ReportStore } from "../../../workers/reports/store.ts";
import { clientFor, startService } from "../../system/rig.ts";
import { equipment, smallPlan, vehicle } from "../dispatch/small-plan.ts";

/** A, B and C lie in the west, and D in the east. "B 3" in A takes the LFs of A and B. */
export const plan = smallPlan({
  stations: {
    A: ["lf", "dlk"],
    B: ["lf", "mzf"],
    C: [{ type: "tsf", radio: "none", fmsId: null, issi: null }],
    D: ["lf"],
  },
  keywords: { "B 3": [vehicle(2, "lf")], "THL 1": [equipment("pump", 1)], "ABC 1": [equipment("pa", 4)] },
});

export async function clientAs(centre, role, scope) {
  const { body } = await centre.admin.post("/tokens", { name: `${role} ${Object.values(scope)}`, role, ...scope });
  const client = clientFor(centre.base, body.token);
  const desk = {
    ...client,
    /** Its report of the incident, as it is now. */
    async reportOf(incident) {
      const [{ id }] = (await client.read(`/reports?incident=${incident}`)).reports;
      return client.read(`/reports/${id}`);
    },
    edit: ({ id }, set, seen?) => client.request("PATCH", `/reports/${id}`, { set, seen }),
    async step({ id }, step, note?) {
      const { revision } = await client.read(`/reports/${id}`);
      return client.post(`/reports/${id}/steps`, { step, revision, note });
    },
    async release(report) {
      await desk.step(report, "sign");
      return (await desk.step(report, "release")).body;
    },
    download: (path) => fetch(centre.base + path, { headers: { Authorization: `Bearer ${body.token}` } }),
  };
  return desk;
}

/** One service per test file, and a new centre on it for each test, with the Kommandanten `a` and `b`. */
export function useOffice() {
  let count = 0;
  const office = {
    service: undefined,
    d1: undefined,
    centre: undefined,
    api: undefined,
    a: undefined,
    b: undefined,
    as: (role, scope) => clientAs(office.centre, role, scope),
    store: () => new ReportStore(drizzle(office.d1), office.centre.id),
    async dispatch(keyword, zone, more = {}) {
      const { id } = (await office.api.post("/incidents", { keyword, location: { zone }, ...more })).body;
      return (await office.api.post(`/incidents/${id}/alarm`)).body.id;
    },
    async statuses(unit, ...statuses) {
      for (const status of statuses) await office.api.post(`/units/${unit}/status`, { status });
    },
    /** Files the reports of an incident that was played on the rules, with a clock that the test moves. */
    file: ({ index, incident, journal }) => fileReports(office.store(), feedOf(index, incident, [], journal.length)),
  };
  beforeAll(async () => {
    office.service = await startService();
    office.d1 = await office.service.miniflare().getD1Database("DB");
  });
  beforeEach(async () => {
    office.centre = await office.service.addCentre(`centre-${++count}`, plan);
    office.api = office.centre.api;
    office.a = await office.as("commander", { station: "a" });
    office.b = await office.as("commander", { station: "b" });
  });
  afterAll(() => office.service.stop());
  return office;
}
