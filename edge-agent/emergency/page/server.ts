import { readFileSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { getRequestListener } from "@hono/node-server";
import { causeOf, type Log } from "../../log.ts";
import type { EmergencyConfig } from "../config.ts";
import { type PageSource, pageRoutes } from "./routes.ts";

const TIMEOUTS = { headersTimeout: 10_000, requestTimeout: 15_000, connectionsCheckingInterval: 5000 };
/** Connections count against the same limit of open files as the devices and the spool. */
const MAX_CONNECTIONS = 500;

function serverFor({ tls }: EmergencyConfig, listener: RequestListener): Server {
  if (!tls) return createServer(TIMEOUTS, listener);
  try {
    return createTlsServer({ ...TIMEOUTS, cert: readFileSync(tls.certificate), key: readFileSync(tls.key) }, listener);
  } catch (error) {
    throw new Error(`emergency.tls: Zertifikat oder Schlüssel lassen sich nicht verwenden (${causeOf(error)}).`);
  }
}

export function pageServer(config: EmergencyConfig, source: PageSource, log: Log): Server {
  const listener = getRequestListener(pageRoutes(config, source, log).fetch, { overrideGlobalObjects: false });
  return Object.assign(serverFor(config, listener), { maxConnections: MAX_CONNECTIONS });
}
