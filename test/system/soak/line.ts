import { once } from "node:events";
import { connect, createServer } from "node:net";

/**
 * The network between the control centre and the service: a loopback proxy that can be cut. A connection that has
 * lost a byte stays broken, as one does that a router has forgotten.
 */
export async function startLine() {
  const connections = new Set();
  let servicePort = null;
  let cut = null;
  let bytesPerSecond = Infinity;

  const server = createServer({ noDelay: true }, (near) => {
    if (servicePort === null) {
      near.resetAndDestroy();
      return;
    }
    const far = connect({ host: "127.0.0.1", port: servicePort, noDelay: true });
    const connection = { near, far, cut: null };
    const carry = (from, to, isLost) => {
      from.on("data", (bytes) => isLost() || (to === near ? trickle(from, to, bytes) : to.write(bytes)));
      from.on("error", () => undefined);
      from.on("close", () => {
        if (!isLost()) to.end();
        if (near.closed && far.closed) connections.delete(connection);
      });
    };
    carry(near, far, () => connection.cut === "black-hole");
    carry(far, near, () => connection.cut !== null);
    connections.add(connection);
    apply(connection);
  });

  function trickle(from, to, bytes) {
    const share = bytesPerSecond / 10;
    to.write(bytes.subarray(0, share));
    if (share === Infinity) return;
    from.pause().unshift(bytes.subarray(share));
    setTimeout(() => from.resume(), 100);
  }

  function apply(connection) {
    connection.cut ??= cut;
    if (cut !== "reset") return;
    if (connection.near.writable) connection.near.resetAndDestroy();
    else connection.near.destroy();
    connection.far.destroy();
  }

  /** "reset" refuses loudly, "black-hole" swallows everything, and "one-way" swallows only the service's answers. */
  function cutAs(kind) {
    cut = kind;
    for (const connection of connections) apply(connection);
  }

  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** Null while there is no service, since its port may go to another program. */
    leadTo(port) {
      servicePort = port;
    },
    cut: cutAs,
    /** Slows the service's answers, on each connection. */
    slowTo(rate) {
      bytesPerSecond = rate;
    },
    mend() {
      cut = null;
    },
    async stop() {
      cutAs("reset");
      await once(server.close(), "close");
    },
  };
}
