import { once } from "node:events";
import { WebSocket } from "ws";

export const WITH_INSPECTOR = { inspectorPort: 0 };

/** The live heap of the Worker's isolate, in millions of bytes. The local runtime keeps all objects in that one. */
export async function heapMegabytes(service) {
  const { host } = await service.miniflare().getInspectorURL();
  const socket = new WebSocket(`ws://${host}/core:user:leitfeuer`);
  await once(socket, "open");
  const call = async (id, method) => {
    socket.send(JSON.stringify({ id, method }));
    for (;;) {
      const reply = JSON.parse(String((await once(socket, "message"))[0]));
      if (reply.id === id) return reply.result;
    }
  };
  const { usedSize, backingStorageSize = 0 } = await call(1, "Runtime.getHeapUsage");
  socket.terminate();
  return (usedSize + backingStorageSize) / 1e6;
}
