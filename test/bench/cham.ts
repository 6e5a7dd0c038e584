import { startService, until } from "../system/rig.ts";
import { openConsoles, poster, startAgent } from "./clients.ts";

const B_3 = { keyword: "B 3", location: { zone: "Chameregg" } };

/** Each with the statuses that it keys by turns. The second is on the B 3 of `startFire`. */
export const UNITS = [
  ["unit on no incident", "roding-40-1", [1, 2]],
  ["unit on a B 3", "chameregg-44-1", [4, 1]],
];

/** The sample centre with a real agent. */
export async function startCham(stack, options?) {
  const service = await startService(options);
  stack.defer(service.stop);
  const centre = await service.addCentre("cham");
  const post = poster(centre.base, centre.tokens.dispatcher, stack);
  const read = (id) => centre.api.read(`/incidents/${id}`);
  const startFire = async (around = (alarm) => alarm()) => {
    const { id } = await post("/incidents", B_3);
    const result = await around(() => post(`/incidents/${id}/alarm`));
    await until(async () => (await read(id)).jobs.every(({ state }) => state === "sent"), "loops");
    return { id, result };
  };
  return {
    service,
    centre,
    post,
    ...(await startAgent(centre, service.folder, stack)),
    watch: () => openConsoles(`${centre.base}/socket`, centre.tokens.observer, stack),
    startFire,
    /** A B 3 from the call to its closing. `around` is given the alarm to send, and its result is returned. */
    async playFire(around?) {
      const { id, result } = await startFire(around);
      for (const { unit } of (await read(id)).assignments) await post(`/units/${unit}/status`, { status: 2 });
      await post(`/incidents/${id}/close`, { reason: "Messung" });
      return result;
    },
  };
}
