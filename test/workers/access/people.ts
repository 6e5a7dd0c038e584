import { createHmac } from "node:crypto";
import { PING, PONG } from "../../../schema/heartbeat.ts";
import { clientFor } from "../../system/rig.ts";
import { connect } from "../centre/sockets.ts";

export const PASSWORD = "drei Drehleitern im Hof";

/** A cookie jar on the service's own origin. Paths lie below /api/v1, and replies are `{status, body, headers}`. */
export function browser(service, address = "192.0.2.1") {
  const jar = new Map();
  const headersFor = (path) => ({
    Origin: service.url,
    "CF-Connecting-IP": address,
    Cookie: [...jar.values()]
      .filter((cookie) => `/api/v1${path.split("?")[0]}/`.startsWith(`${cookie.path}/`))
      .map(({ pair }) => pair)
      .join("; "),
  });
  const request = async (method, path, body?, headers = {}) => {
    const response = await fetch(`${service.url}/api/v1${path}`, {
      method,
      headers: { ...headersFor(path), ...headers },
      body: body && JSON.stringify(body),
      redirect: "manual",
    });
    for (const line of response.headers.getSetCookie()) {
      const cookie = { pair: line.split(";")[0], path: line.match(/Path=([^;]+)/)[1] };
      const key = `${cookie.path} ${cookie.pair.split("=")[0]}`;
      if (/Max-Age=0\b/.test(line)) jar.delete(key);
      else jar.set(key, cookie);
    }
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text.startsWith("{") ? JSON.parse(text) : text };
  };
  const post = (path, body = {}) => request("POST", path, body);
  const read = async (path) => (await request("GET", path)).body;
  return {
    headersFor,
    request,
    post,
    read,
    signIn: (email, password = PASSWORD) => post("/account/session", { email, password }),
    async enter(centre) {
      const { id } = (await read("/account")).memberships.find((membership) => membership.centre === centre);
      return post("/account/centre-session", { centre, membership: id });
    },
  };
}

/** workerd sends its close frame at once, but holds the connection for 10 s if the client has never sent a word. */
export async function watchWith(centre, headers) {
  const watching = await connect(`${centre.base}/socket`, headers);
  await new Promise((heard) => watching.socket.on("message", (data) => String(data) === PONG && heard(0)).send(PING));
  return watching;
}

export function codeOf({ body }) {
  return new URL(body.url).hash.slice(1);
}

export async function invite(centre, email, grant = { role: "dispatcher" }) {
  return codeOf(await centre.admin.post("/invitations", { name: email.split("@")[0], email, ...grant }));
}

async function accept(service, code) {
  const person = browser(service);
  const { status, body } = await person.post("/account/invitation", { code, password: PASSWORD });
  if (status !== 204) throw new Error(body.detail);
  return person;
}

/** A new account that has entered the centre. */
export async function newMember(service, centre, email, grant?) {
  const person = await accept(service, await invite(centre, email, grant));
  await person.enter(centre.id);
  return person;
}

export async function firstOperator(service, email) {
  const deployment = clientFor(`${service.url}/api/v1/operator`, service.operatorToken);
  return accept(service, codeOf(await deployment.post("/first-invitation", { name: "Betrieb", email })));
}

/** Signed in again, whatever became of the password and the sessions. */
export async function recoverOperator(service, email) {
  const deployment = clientFor(`${service.url}/api/v1/operator`, service.operatorToken);
  const person = browser(service);
  const codes = [codeOf(await deployment.post("/recovery", { email }))];
  await person.post("/account/recovery", { codes, password: PASSWORD });
  const { status, body } = await person.signIn(email);
  if (status >= 300) throw new Error(body.detail);
  return person;
}

/** RFC 6238, as an authenticator app computes it from the otpauth address. */
export function totp(uri) {
  const bits = [...new URL(uri).searchParams.get("secret")]
    .map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0"))
    .join("");
  const key = Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.alloc(8);
  step.writeUInt32BE(Math.floor(Date.now() / 30_000), 4);
  const mac = createHmac("sha1", key).update(step).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}
