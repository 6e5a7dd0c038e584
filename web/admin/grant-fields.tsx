import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { type Grant, Role, SCOPE_OF } from "../../schema/access.ts";
import type { Plan } from "../../schema/plan.ts";
import type { Entered } from "../account/form.tsx";
import { ROLE_LABELS } from "../account/wording.ts";

export interface AdministeredCentre {
  /** Its routes, below /api/v1. */
  path: string;
  plan: Plan | null;
  timeZone: string;
}

const ROLE_HINTS: Record<Role, string> = {
  admin: "Vergibt Zugänge, spielt den Alarmplan ein und darf auch alarmieren.",
  dispatcher: "Nimmt Notrufe an, alarmiert und führt Einsätze.",
  observer: "Sieht den ganzen Einsatzleitplatz und ändert nichts.",
  kez: "Bearbeitet bei Unwetter die Einsätze ihres Landkreises. Alarmiert nicht.",
  planner: "Sieht Einsätze und Einsatzmittel des Landkreises.",
  inspector: "KBR, KBI oder KBM. Sieht Einsätze und Einsatzmittel des Bereichs.",
  commander: "Sieht Einsätze und Einsatzmittel der eigenen Feuerwehr.",
  author: "Sieht Einsätze und Einsatzmittel der eigenen Feuerwehr.",
  screen: "Liest Einsätze und Einsatzmittel einer Dienststelle.",
  agent: "Verbindet Alarmgeber und Funkgeräte mit der Leitstelle.",
  integration: "Für ein anderes System, das die Schnittstelle der Leitstelle nutzt.",
  monitor: "Für ein Überwachungssystem. Es sieht nur, ob Funkanbindung, Ausgänge und Zeitgeber arbeiten.",
};

type Scope = NonNullable<(typeof SCOPE_OF)[Role]>;
type Choice = { id: string; name: string };

const SCOPES: Record<Scope, { label: string; choices(plan: Plan): Choice[] }> = {
  district: { label: "Landkreis", choices: (plan): Choice[] => plan.areas.filter(({ parent }) => parent === null) },
  area: { label: "Bereich", choices: (plan): Choice[] => plan.areas },
  station: { label: "Dienststelle", choices: (plan): Choice[] => plan.stations },
};

function ScopeField({ scope, plan }: { scope: Scope; plan: Plan }): JSX.Element {
  const id = useId();
  const choices = SCOPES[scope].choices(plan).toSorted((a, b) => a.name.localeCompare(b.name, "de", { numeric: true }));
  return (
    <div class="field">
      <label for={id}>{SCOPES[scope].label}</label>
      <select id={id} name="scope" required>
        {choices.length !== 1 && <option value="">Bitte wählen</option>}
        {choices.map((choice) => (
          <option key={choice.id} value={choice.id}>
            {choice.name}
          </option>
        ))}
      </select>
    </div>
  );
}

/** A role that needs a scope can be chosen only once there is a plan to take it from. */
export function GrantFields({ roles, plan }: { roles: Role[]; plan: Plan | null }): JSX.Element {
  const id = useId();
  const isPossible = (each: Role): boolean => plan !== null || !SCOPE_OF[each];
  const role = useSignal(roles.find(isPossible) ?? "observer");
  const scope = SCOPE_OF[role.value];
  return (
    <>
      <div class="field">
        <label for={id}>Rolle</label>
        <select
          id={id}
          name="role"
          value={role.value}
          onChange={({ currentTarget }): void => {
            role.value = Role.parse(currentTarget.value);
          }}
        >
          {roles.map((each) => (
            <option key={each} value={each} disabled={!isPossible(each)}>
              {ROLE_LABELS[each] + (isPossible(each) ? "" : " (braucht den Alarmplan)")}
            </option>
          ))}
        </select>
        <small>{ROLE_HINTS[role.value]}</small>
      </div>
      {scope && plan && <ScopeField key={scope} scope={scope} plan={plan} />}
    </>
  );
}

export function enteredGrant(entered: Entered): Grant {
  const role = Role.parse(entered("role"));
  const scope = SCOPE_OF[role];
  if (!scope) return { role };
  return scope === "station" ? { role, station: entered("scope") } : { role, area: entered("scope") };
}
