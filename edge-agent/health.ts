import { createServer, type Server } from "node:http";

export interface Health {
  link: "up" | "down";
  emergency: "off" | "no-data" | "ready" | "active";
  devices: { name: string; fault: string | null }[];
  unacknowledgedSignals: number;
  waitingJobs: number;
}

/** `GET /health` answers 200 while the link and every device work, and 503 otherwise. */
export function healthServer(examine: () => Health): Server {
  return createServer((request, response) => {
    if (request.url?.split("?")[0] !== "/health") {
      response.writeHead(404).end();
      return;
    }
    const health = examine();
    const ok = health.link === "up" && health.devices.every(({ fault }) => fault === null);
    response.writeHead(ok ? 200 : 503, { "Content-Type": "application/json", "Cache-Control": "no-store" });
    response.end(JSON.stringify({ ok, ...health }));
  });
}
