import { Agent, request } from "node:http";
import { buffer } from "node:stream/consumers";
import { z } from "zod";
import { Problem } from "../../../schema/problem.ts";

const agent = new Agent({ keepAlive: true, timeout: 2000 });
const UNITS = { KiB: 2 ** 10, MB: 2 ** 20 };

function callersOf({ security, description = "" }) {
  if (security.length === 0) return ["anyone"];
  if (description.includes("OPERATOR_TOKEN")) return ["deployment"];
  return description.match(/Roles: ([^.]*)\./)?.[1].split(", ") ?? ["account"];
}

function inlined(value, schemas) {
  return JSON.parse(JSON.stringify(value), (_, each) =>
    each?.$ref ? inlined(schemas[each.$ref.split("/").at(-1)], schemas) : each,
  );
}

/** Every route, as far as a client can know it from the OpenAPI document. */
export async function routesOf(service) {
  const { paths, components } = await (await fetch(`${service.url}/api/v1/openapi.json`)).json();
  return Object.entries(inlined(paths, components.schemas)).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => {
      const [mediaType, content] = Object.entries(operation.requestBody?.content ?? {})[0] ?? [];
      const [, amount, unit] = (operation.requestBody?.description ?? "64 KiB").match(/(\d+) (KiB|MB)/);
      const { default: _, ...replies } = operation.responses;
      return {
        name: `${method.toUpperCase()} ${path.replace("/api/v1", "").replace("/centres/{centre}", "…")}`,
        method: method.toUpperCase(),
        path,
        callers: callersOf(operation),
        query: (operation.parameters ?? []).filter((parameter) => parameter.in === "query"),
        mediaType,
        body: content?.schema,
        maxBytes: amount * UNITS[unit],
        replies,
      };
    }),
  );
}

/** Unlike fetch, it sends the path, the headers and the body just as they are given. */
export function sendRaw(service, { method, path, headers = {}, body, isChunked = false }) {
  const framing = isChunked
    ? { "Transfer-Encoding": "chunked" }
    : body && { "Content-Length": Buffer.byteLength(body) };
  return new Promise((resolve, reject) => {
    const sent = request(service.url, { agent, method, path, headers: { ...framing, ...headers } });
    sent
      .on("error", reject)
      .on("upgrade", (_, socket) => resolve({ status: 101, type: "", text: "" }) ?? socket.destroy());
    sent.on("response", (response) => {
      const [status, [type]] = [response.statusCode, (response.headers["content-type"] ?? "").split(";")];
      buffer(response).then((bytes) => {
        // The service still waits for the rest of a body that was declared longer than it is.
        if (headers["Content-Length"]) sent.destroy();
        resolve({ status, type, text: String(bytes) });
      }, reject);
    });
    sent.end(body);
  });
}

const shapes = new WeakMap();

function misfitOf(shape, text) {
  const { error } = shape.safeParse(JSON.parse(text));
  return error && z.prettifyError(error).slice(0, 400);
}

/** How a reply breaks the document's word, if it does. */
export function breachOf(route, { status, type, text }) {
  if (status >= 500 && !route.replies[status]) return `${status} ${text.slice(0, 200)}`;
  if (status >= 400 && status < 500) {
    if (type !== "application/problem+json") return `${status} is no problem document: ${text.slice(0, 200)}`;
    return misfitOf(Problem.extend({ status: z.literal(status), detail: z.string().min(1) }), text);
  }
  if (!route.replies[status]) return `${status} is not documented`;
  const { content } = route.replies[status];
  if (content && !Object.keys(content).some((each) => each.startsWith(type))) return `${type} is not documented`;
  const schema = /^application\/(problem\+)?json$/.test(type) && content?.[type]?.schema;
  if (!schema) return undefined;
  if (!shapes.has(schema)) shapes.set(schema, z.fromJSONSchema(schema));
  return misfitOf(shapes.get(schema), text);
}
