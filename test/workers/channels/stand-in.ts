import { randomUUID } from "node:crypto";

export const KINDS = ["fax", "sms", "divera", "alamos", "webhook"];

export const json = (body, status = 200, headers = {}) => Response.json(body, { status, headers });
export const silence = () => new Promise(() => undefined);

const SUCCESS = {
  fax: ({ method }) => json(method === "POST" ? { sessionId: "4711" } : { faxStatusType: "SENT" }),
  sms: () => json({ success: "100", messages: [{ success: true }, { success: true }] }),
  divera: () => json({ success: true, data: {} }),
  alamos: () => json({ status: "OK" }),
  webhook: () => new Response(null, { status: 204 }),
};

const SETTINGS = {
  fax: () => ({ number: "+499971123456", tokenId: "token-1" }),
  sms: () => ({ numbers: ["+491710000001", "+491710000002"] }),
  divera: () => ({ ric: "1234567" }),
  alamos: (name) => ({ url: `https://${name}.example.org:83`, unit: "vollalarm" }),
  webhook: (name) => ({ url: `https://${name}.example.org/alarm?wache=1` }),
};

/** Takes the place of the whole internet. Each channel has an account, which keeps the calls made to it. */
export function standIn() {
  const accounts = [];
  return {
    async outside(request) {
      const [url, headers, text] = [new URL(request.url), Object.fromEntries(request.headers), await request.text()];
      const shown = [url, headers["x-api-key"], atob(headers.authorization?.slice("Basic ".length) ?? "")].join();
      const account = accounts.find(({ name }) => shown.includes(name));
      if (!account) return json({}, 401);
      const call = { method: request.method, url, headers, text, body: text ? JSON.parse(text) : undefined };
      account.calls.push(call);
      return (await account.answer(call, account.calls.length)) ?? SUCCESS[account.kind](call);
    },
    /** Where `answer(call, count)` gives no reply, the gateway's documented success is sent. */
    async addChannel(client, kind, answer = () => undefined, station = "a") {
      const name = randomUUID();
      const account = { kind, name, secret: `geheim-${name}`, answer, calls: [] };
      accounts.push(account);
      const settings = { kind, secret: account.secret, ...SETTINGS[kind](name) };
      const { status, body } = await client.post(`/channels?station=${station}`, settings);
      if (status !== 201) throw new Error(body.detail);
      return Object.assign(account, { id: body.id, shown: body });
    },
  };
}
