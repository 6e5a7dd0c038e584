import { join } from "node:path";
import { it, onTestFinished } from "vitest";
import { scratchDirectory, startSocat } from "../radio-room.ts";
import { drill } from "./drill.ts";

it("answers the loops that it hears over pseudo-terminals", async () => {
  const directory = scratchDirectory();
  const ports = (end) => ({
    encoderPort: join(directory, `encoder-${end}`),
    receiverPort: join(directory, `receiver-${end}`),
  });
  const [far, near] = [ports("far"), ports("near")];
  for (const name of Object.keys(far)) onTestFinished((await startSocat([far[name], near[name]])).stop);
  await drill(far, near);
});
