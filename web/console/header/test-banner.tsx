import type { JSX } from "preact";
import type { TestRun } from "../../../schema/test-alarms.ts";
import { mayAct } from "../../centre/access.ts";
import { command } from "../../centre/api.ts";
import { centre } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { useCommand } from "../../components/use-command.ts";

function Banner({ run: { name, done, calls }, waiting }: { run: TestRun; waiting: number }): JSX.Element {
  const { failure, run } = useCommand();
  return (
    <section class="test-banner" aria-label="Probealarm">
      <Icon name="bell" />
      <b role="status">Probealarm „{name}“ läuft.</b>
      <p>
        Schleife {done + 1} von {calls.length}
        {waiting > 0 && `, danach ${waiting === 1 ? "ein weiterer Probealarm" : `${waiting} weitere Probealarme`}`}. Ein
        echter Alarm beendet ihn.
      </p>
      {mayAct.value && (
        <button type="button" class="button small" onClick={(): void => void run(() => command("/test-runs/stop", {}))}>
          {waiting > 0 ? "Alle beenden" : "Beenden"}
        </button>
      )}
      {failure.value && (
        <span class="tag tone-danger" role="alert">
          {failure.value}
        </span>
      )}
    </section>
  );
}

export function TestBanner(): JSX.Element | null {
  const [run, ...waiting] = centre.value?.testRuns ?? [];
  return run ? <Banner run={run} waiting={waiting.length} /> : null;
}
