import type { AgentMessageOf } from "../../../schema/agent-protocol.ts";
import type { Id } from "../../../schema/basics.ts";
import { echoStepFor, stepFor, timedSignals } from "../../dispatch/agents/spooled-signals.ts";
import type { Ledger } from "../ledger.ts";
import type { Origin } from "../storage/journal.ts";
import { siftEchoes } from "../storage/sole-hearings.ts";
import type { SpoolCursors } from "../storage/spool-cursors.ts";

export const RADIO: Origin = { actor: { role: "agent", name: "Funk" }, source: "radio" };

/** Journals those of an agent's signals that are new, and moves its cursor in the same transaction. */
export function enterSignals(
  ledger: Ledger,
  cursors: SpoolCursors,
  spool: Id,
  message: AgentMessageOf<"signals">,
): void {
  const signals = timedSignals(message, cursors.read(spool), new Date().toISOString());
  const last = signals.at(-1);
  if (!last) return;
  const sifted = ledger.state.centre.standby && siftEchoes(ledger.database, spool, signals);
  const steps = signals.map((signal) =>
    sifted?.echoes.has(signal.seq) ? echoStepFor(signal) : stepFor(signal, spool),
  );
  cursors.move(spool, last, (write) =>
    ledger.commit(RADIO, steps, () => {
      write();
      sifted?.write();
    }),
  );
}
