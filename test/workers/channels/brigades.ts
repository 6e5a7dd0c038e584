import { clientFor } from "../../system/rig.ts";
import { equipment, smallPlan } from "../dispatch/small-plan.ts";

/** "B 3" at A takes both of A's vehicles with FMS, and B's. */
const small = smallPlan({
  stations: {
    A: ["lf", "dlk", { type: "mzf", radio: "none", fmsId: null, issi: null }],
    B: ["lf"],
    C: ["tlf"],
  },
  keywords: { "B 3": [equipment("water", 2000), equipment("camera", 1)] },
});

const nearCham = (places) =>
  places.map((each) => ({ ...each, position: { lat: each.position.lat + 0.21, lon: each.position.lon + 0.69 } }));
const plan = { ...small, stations: nearCham(small.stations), zones: nearCham(small.zones) };

/** Gauss-Krüger 4550700 / 5452900. */
export const POSITION = { lat: 49.21116, lon: 12.69438 };

export const CALL = {
  keyword: "B 1",
  phrase: "Scheune",
  caller: "Erika Mustermann",
  callerNumber: "09971 1234",
  notes: "Tiere im Stall",
  location: { zone: "A", address: "Musterweg 12 a", object: "Musterhof", ...POSITION },
};

let count = 0;

export async function newCentre(service) {
  const centre = await service.addCentre(`brigades-${++count}`, plan);
  const tokenOf = async (role, station) =>
    (await centre.admin.post("/tokens", { name: `${role} ${station}`, role, station })).body.token;
  return {
    ...centre,
    tokenOf,
    member: async (role, station) => clientFor(centre.base, await tokenOf(role, station)),
    /** Alarms A's engine, unless the order says otherwise. */
    async dispatch(call = {}, order = { units: ["a-lf"], reason: "Ortskenntnis" }) {
      const opened = await centre.api.post("/incidents", { ...CALL, ...call });
      const { status, body } = await centre.api.post(`/incidents/${opened.body.id}/alarm`, order);
      if (status >= 300) throw new Error(opened.body.detail ?? body.detail);
      return body;
    },
    async correct(id, change) {
      const { revision } = await centre.api.read(`/incidents/${id}`);
      const { status, body } = await centre.api.request("PATCH", `/incidents/${id}`, { revision, ...change });
      if (status >= 300) throw new Error(body.detail);
    },
  };
}
