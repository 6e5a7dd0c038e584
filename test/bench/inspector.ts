import { once } from "node:events";
import { WebSocket } from "ws";

export const WITH_INSPECTOR = { inspectorPort: 0 };

/** Returns a function that calls a method of V8's inspector in the Worker's isolate. */
export async function inspect(service, stack) {
  const { host } = await service.miniflare().getInspectorURL();
  const socket = new WebSocket(`ws://${host}/core:user:leitfeuer`);
  stack.defer(() => socket.terminate());
  await once(socket, "open");
  let calls = 0;
  return async (method, params?) => {
    const id = ++calls;
    socket.send(JSON.stringify({ id, method, params }));
    for (;;) {
      const reply = JSON.parse(String((await once(socket, "message"))[0]));
      if (reply.id === id) return reply.result;
    }
  };
}

/** The live heap of the Worker's isolate, in millions of bytes. The local runtime keeps all objects in that one. */
export async function heapMegabytes(service) {
  await using stack = new AsyncDisposableStack();
  const { usedSize, backingStorageSize = 0 } = await (await inspect(service, stack))("Runtime.getHeapUsage");
  return (usedSize + backingStorageSize) / 1e6;
}
