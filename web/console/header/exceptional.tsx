import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { mayAct } from "../../centre/access.ts";
import { command, type Outcome } from "../../centre/api.ts";
import { plan } from "../../centre/plan.ts";
import { centre } from "../../centre/records.ts";
import { Icon } from "../../components/icon.tsx";
import { Question } from "../../components/question.tsx";

function Confirmation({ active, onClose }: { active: boolean; onClose(): void }): JSX.Element {
  return (
    <Question
      title={active ? "Ausnahmezustand ausrufen?" : "Ausnahmezustand aufheben?"}
      action={active ? "Ausrufen" : "Aufheben"}
      send={(): Promise<Outcome<unknown>> => command("/exceptional", { active })}
      onClose={onClose}
    >
      <p>
        An allen Plätzen gelten dann{" "}
        {active ? "die Einsatzmittelketten für den Ausnahmezustand" : "wieder die normalen Einsatzmittelketten"}. Was
        bereits alarmiert ist, bleibt alarmiert.
      </p>
    </Question>
  );
}

/** It stays while the state is on, even under a new plan with no such rules, so that it can be ended. */
export function ExceptionalSwitch(): JSX.Element | null {
  // Fixed when the switch is pressed: a colleague who was quicker must not turn the question round.
  const wanted = useSignal<boolean | null>(null);
  const isOn = centre.value?.exceptional === true;
  function ask(active: boolean | null): void {
    wanted.value = active;
  }
  if (!mayAct.value || !(isOn || plan.value.rules.some((rule) => rule.exceptional === true))) return null;
  return (
    <>
      <button
        type="button"
        class="button quiet switch"
        role="switch"
        aria-checked={isOn}
        onClick={(): void => ask(!isOn)}
      >
        Ausnahmezustand
      </button>
      {wanted.value !== null && <Confirmation active={wanted.value} onClose={(): void => ask(null)} />}
    </>
  );
}

export function ExceptionalBanner(): JSX.Element | null {
  if (!centre.value?.exceptional) return null;
  return (
    <p class="exceptional" role="status">
      <Icon name="warning" />
      <b>Ausnahmezustand.</b> Vorschläge folgen den dafür geplanten Einsatzmittelketten.
    </p>
  );
}
