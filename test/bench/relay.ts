// The least that an agent must do: pass each line on, and note a call on disk before it goes to the encoder.

import { fdatasyncSync, openSync, writeSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";

const [url, port, path] = process.argv.slice(2);
const file = openSync(path, "w");
const socket = new WebSocket(url, { perMessageDeflate: false }).on("open", () => {
  const cable = connect({ host: "127.0.0.1", port: Number(port), noDelay: true });
  createInterface(cable).on("line", (line) => socket.send(line));
  socket.on("message", (job) => {
    writeSync(file, String(job), 0);
    fdatasyncSync(file);
    cable.write(String(job));
  });
});
