import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished } from "vitest";

export const [EOT, ENQ, ACK, NAK] = ["\x04", "\x05", "\x06", "\x15"];

export function page(id, more = {}) {
  return { id, kind: "pager-text", ric: "1234567", text: "Probe", priority: 2, validForMs: 60_000, ...more };
}

/** The call of `page`, computed apart from the product. */
export const PROBE_BLOCK = Buffer.from(
  "013102311F313233343536371E321F50726F62651E331F311E341F331E361F320357",
  "hex",
).toString("latin1");

/** A paging transmitter. It acknowledges every ENQ and block, unless a test gives it other answers. */
export function transmitterOn(input, output) {
  let unread = "";
  const transmitter = {
    received: "",
    blocks: [],
    onEnquiry: (_address) => ACK,
    blockAnswers: [],
    write: (text) => output.write(text, "latin1"),
  };
  input.on("data", (bytes) => {
    for (const character of bytes.toString("latin1")) {
      transmitter.received += character;
      unread += character;
      const start = unread.indexOf("\x01");
      if (start >= 0 && unread.at(-2) === "\x03") {
        transmitter.blocks.push(unread.slice(start));
        transmitter.write(transmitter.blockAnswers.shift() ?? ACK);
        unread = "";
      } else if (start < 0 && character === ENQ) transmitter.write(transmitter.onEnquiry(unread.at(-2)));
    }
  });
  return transmitter;
}

/** `current` is the transmitter of the latest connection, which starts with `behaviour`. */
export async function tcpTransmitter(behaviour = {}) {
  const site = { port: "", current: null, socket: null };
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => socket.destroy());
    site.socket = socket;
    site.current = Object.assign(transmitterOn(socket, socket), behaviour);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  site.port = `tcp://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    site.socket?.destroy();
    server.close();
  });
  return site;
}
