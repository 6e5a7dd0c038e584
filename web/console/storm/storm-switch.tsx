import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { mayAct } from "../../centre/access.ts";
import type { Outcome } from "../../centre/api.ts";
import { Dialog } from "../../components/dialog.tsx";
import { Question } from "../../components/question.tsx";
import { counted } from "../../components/wording.ts";
import { countWithKez, districtName, districts, stormCommand, stormOf, storms } from "./storms.ts";

interface Wish {
  district: string;
  /** Fixed when the switch is pressed: a colleague who was quicker must not turn the question round. */
  active: boolean;
}

const asked = signal<Wish | "which-district" | null>(null);

function ask(next: typeof asked.value): void {
  asked.value = next;
}

function Confirmation({ district, active }: Wish): JSX.Element {
  const left = countWithKez(district);
  return (
    <Question
      title={`Unwetterlage für ${districtName(district)} ${active ? "ausrufen" : "beenden"}?`}
      action={active ? "Ausrufen und KEZ alarmieren" : "Beenden"}
      send={(): Promise<Outcome<unknown>> => stormCommand(district, "switch", { active })}
      onClose={(): void => ask(null)}
    >
      {active ? (
        <ul class="storm-effects">
          <li>Die Kreiseinsatzzentrale (KEZ) wird sofort alarmiert.</li>
          <li>
            Nicht zeitkritische Einsätze gehen an die KEZ, auch die schon wartenden. Für sie wird nicht alarmiert.
          </li>
          <li>Alles Zeitkritische bleibt bei der Leitstelle. Die KEZ kann nicht alarmieren.</li>
        </ul>
      ) : (
        <ul class="storm-effects">
          <li>Neue Einsätze bleiben wieder bei der Leitstelle.</li>
          <li>
            Was die KEZ nicht erledigt hat, kommt zurück. Bei ihr {left === 1 ? "liegt" : "liegen"}{" "}
            <b>{counted(left, "Einsatz", "Einsätze")}</b>.
          </li>
          <li>Die überlassenen Einheiten unterstehen wieder der Leitstelle.</li>
        </ul>
      )}
    </Question>
  );
}

function Switch({ district, text }: { district: string; text: string }): JSX.Element {
  const isOn = stormOf(district) !== undefined;
  return (
    <button
      type="button"
      class="button quiet switch"
      role="switch"
      aria-checked={isOn}
      onClick={(): void => ask({ district, active: !isOn })}
    >
      {text}
    </button>
  );
}

function Asking(): JSX.Element | null {
  if (asked.value !== "which-district") return asked.value && <Confirmation {...asked.value} />;
  return (
    <Dialog title="Unwetterlage" onClose={(): void => ask(null)}>
      <div class="storm-districts">
        {districts.value.map((district) => (
          <Switch key={district} district={district} text={districtName(district)} />
        ))}
      </div>
    </Dialog>
  );
}

export function StormSwitch(): JSX.Element | null {
  const [first, second] = districts.value;
  if (!mayAct.value || !first) return null;
  return (
    <>
      {second ? (
        <button type="button" class="button quiet" onClick={(): void => ask("which-district")}>
          Unwetter … {storms.value.length > 0 && <span class="tag tone-warning">{storms.value.length}</span>}
        </button>
      ) : (
        <Switch district={first} text="Unwetter" />
      )}
      <Asking />
    </>
  );
}
