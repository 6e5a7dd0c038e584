import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setUpCentre } from "../../../cli/demo/centres.ts";
import { SAMPLES } from "../../../cli/demo/samples.ts";
import { filesAt, loadPlan } from "../../../cli/plan/files.ts";
import { SCOPE_OF } from "../../../schema/access.ts";
import { startService } from "../../system/rig.ts";
import { firstOperator, newMember, recoverOperator } from "../access/people.ts";
import { routesOf } from "./document.ts";

export const { plan: PLAN } = await loadPlan(join(SAMPLES, "cham"));
export const { plan: NEIGHBOUR } = await loadPlan(join(SAMPLES, "nachbar"));
export const PLAN_FILES = await filesAt(join(SAMPLES, "cham"));
export const [STATION, DISTRICT] = ["roding", PLAN.areas.find(({ kez }) => kez).id];
const SCOPES = { district: { area: DISTRICT }, area: { area: DISTRICT }, station: { station: STATION } };

/** Cham and its neighbour, with a caller of every kind. Nothing that the service fetches leaves the test. */
export async function setWorld() {
  const fetched = [];
  const service = await startService({
    outboundService(request) {
      fetched.push(request.url);
      return Response.json({}, { status: 401 });
    },
  });
  const centre = await service.addCentre("cham", PLAN);
  await service.addCentre("nachbar", NEIGHBOUR);
  const bearer = (token) => ({ Authorization: `Bearer ${token}` });
  let operator;
  const signIn = {
    anyone: () => ({}),
    deployment: () => bearer(service.operatorToken),
    async operator() {
      operator = await (operator ? recoverOperator : firstOperator)(service, "betrieb@example.org");
      return operator.headersFor("/account");
    },
    account: async () => (await newMember(service, centre, `${randomUUID()}@example.org`)).headersFor("/account"),
  };
  const tokenFor = async (role) =>
    bearer(
      centre.tokens[role] ??
        (await centre.admin.post("/tokens", { name: role, role, ...SCOPES[SCOPE_OF[role]] })).body.token,
    );
  const callers = new Map();
  return {
    service,
    centre,
    fetched,
    routes: await routesOf(service),
    async headersOf(caller) {
      if (!callers.has(caller)) callers.set(caller, await (signIn[caller] ?? tokenFor)(caller));
      return { Origin: service.url, ...callers.get(caller) };
    },
    /** For a caller whom a request has locked out. */
    async readmit(caller) {
      callers.delete(caller);
      await setUpCentre(service.url, service.operatorToken, centre.id, centre.tokens);
    },
  };
}

export function multipart(files) {
  const parts = files.flatMap(({ name, bytes }) => [
    `--part\r\nContent-Disposition: form-data; name="files"; filename="${name}"\r\n\r\n`,
    bytes,
    "\r\n",
  ]);
  return Buffer.concat([...parts, "--part--\r\n"].map((part) => Buffer.from(part)));
}
export const MULTIPART = "multipart/form-data; boundary=part";

export const UPGRADE = {
  Upgrade: "websocket",
  Connection: "Upgrade",
  "Sec-WebSocket-Version": "13",
  "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

export const ODD_HEADERS = [
  { Authorization: `Bearer ${"ÿ".repeat(4000)}` },
  { Authorization: "", Cookie: '%=%; ;=; leitfeuer_session=%E0%A4%A; "' },
  {
    "Idempotency-Key": "ÿ".repeat(201),
    "Content-Encoding": "gzip",
    "CF-Connecting-IP": ":::%ÿ",
    Accept: ";;q=",
    Range: "bytes=9-1",
  },
  UPGRADE,
];
